package dev.entente.benchmarks.variables;

import dev.entente.benchmarks.harness.Contender;
import dev.entente.benchmarks.harness.Experiment;
import dev.entente.benchmarks.harness.Measure;
import dev.entente.benchmarks.harness.Trial;
import dev.entente.benchmarks.harness.Turn;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** One transaction over ever more variables. If time is linear, the time for each stays level. */
public final class LargeExperiment implements Experiment {
  private final boolean writes;

  private LargeExperiment(boolean writes) {
    this.writes = writes;
  }

  /** The experiment that reads and the one that writes. */
  public static List<Experiment> all() {
    return List.of(
        new LargeExperiment(/* writes= */ false), new LargeExperiment(/* writes= */ true));
  }

  @Override
  public String name() {
    return writes ? "large-writes" : "large-reads";
  }

  @Override
  public String description() {
    return "one of SIZE variables that a transaction " + (writes ? "increments" : "sums");
  }

  @Override
  public Measure measure() {
    return Measure.COST;
  }

  @Override
  public List<Integer> sizes() {
    return List.of(10, 100, 1000, 10_000, 100_000, 1_000_000);
  }

  @Override
  public OptionalInt fixedThreads() {
    return OptionalInt.of(1);
  }

  @Override
  public List<Contender> contenders() {
    List<Entrant<? extends Cells>> entrants = new ArrayList<>();
    entrants.add(Entrant.of("entente", EagerEntenteCells::new));
    entrants.addAll(Entrant.PEERS);
    entrants.add(Entrant.of("entente-boxed", BoxedEntenteCells::new));
    return entrants.stream().map(this::contender).toList();
  }

  private Contender contender(Entrant<? extends Cells> entrant) {
    return entrant.contender(
        (factory, setting) ->
            new Sweep(factory.create(setting.size(), () -> {}), setting.size(), writes));
  }

  private static final class Sweep implements Trial {
    private final Cells cells;
    private final int[] indices;
    private final boolean writes;

    Sweep(Cells cells, int count, boolean writes) {
      this.cells = cells;
      this.indices = IntStream.range(0, count).toArray();
      this.writes = writes;
    }

    @Override
    public long work(Turn turn) {
      return turn.repeatJob(this::transact);
    }

    private long transact() {
      if (writes) {
        cells.incrementAll(indices);
      } else {
        requireGrowth(0);
      }
      return indices.length;
    }

    @Override
    public void verify(long operations) {
      requireGrowth(writes ? operations : 0);
    }

    private void requireGrowth(long expected) {
      long growth = cells.sum(0, indices.length) - indices.length * Cells.INITIAL;
      if (growth != expected) {
        throw new IllegalStateException("the cells grew by " + growth + ", not " + expected);
      }
    }
  }
}
