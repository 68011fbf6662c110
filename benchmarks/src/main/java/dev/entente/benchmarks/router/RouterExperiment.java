package dev.entente.benchmarks.router;

import dev.entente.benchmarks.harness.Contender;
import dev.entente.benchmarks.harness.Experiment;
import dev.entente.benchmarks.harness.Measure;
import dev.entente.examples.board.BoardGenerator;
import dev.entente.examples.router.Grid;
import dev.entente.examples.router.TransactionalGrid;
import java.util.List;
import java.util.function.IntFunction;

/** One search and one board for every contender; only the grid of depths differs. */
public final class RouterExperiment implements Experiment {
  private static final int CHIPS_PER_SIDE = 10;
  private static final int QUICK_CHIPS_PER_SIDE = 4;
  private static final long SEED = 1;

  @Override
  public String name() {
    return "router";
  }

  @Override
  public String description() {
    return "search for and lay one route of a generated circuit board";
  }

  @Override
  public Measure measure() {
    return Measure.TIME;
  }

  @Override
  public List<Contender> contenders() {
    return List.of(
        contender("entente", TransactionalGrid::new),
        contender("scalastm", ScalaStmGrid::new).asPeer(),
        contender("plain-array", LockedGrid::new));
  }

  private static Contender contender(String name, IntFunction<Grid> grids) {
    return Contender.of(
        name,
        setting -> {
          int chipsPerSide = setting.quick() ? QUICK_CHIPS_PER_SIDE : CHIPS_PER_SIDE;
          return new RouterTrial(BoardGenerator.generate(chipsPerSide, SEED), grids);
        });
  }
}
