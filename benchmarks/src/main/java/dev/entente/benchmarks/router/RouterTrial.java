package dev.entente.benchmarks.router;

import dev.entente.benchmarks.harness.Trial;
import dev.entente.benchmarks.harness.Turn;
import dev.entente.examples.board.Board;
import dev.entente.examples.router.Depths;
import dev.entente.examples.router.Grid;
import dev.entente.examples.router.InvalidSolutionException;
import dev.entente.examples.router.Router;
import dev.entente.examples.router.Solution;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Routes a whole board, from empty, in every turn. */
final class RouterTrial implements Trial {
  private final Board board;
  private final IntFunction<Grid> grids;
  private final LongAdder reruns = new LongAdder();
  private Grid grid;
  private Router router;

  @SuppressWarnings("NullAway.Init") // The harness calls prepare() before every turn.
  RouterTrial(Board board, IntFunction<Grid> grids) {
    this.board = board;
    this.grids = grids;
  }

  @Override
  public void prepare() {
    grid = new RerunCounter(grids.apply(board.cellCount()), reruns);
    router = new Router(board, grid, () -> {});
  }

  @Override
  public long work(Turn turn) {
    return router.layRoutes();
  }

  @Override
  public Map<String, Long> counters() {
    return Map.of("reruns", reruns.sum());
  }

  @Override
  public void verify(long operations) {
    try {
      Solution.check(board, router.paths(), grid);
    } catch (InvalidSolutionException invalid) {
      throw new IllegalStateException(invalid.getMessage(), invalid);
    }
  }

  /** Counts attempts less transactions, in the same way for every contender. */
  private record RerunCounter(Grid grid, LongAdder reruns) implements Grid {
    @Override
    public <R> R atomically(Function<Depths, R> body) {
      reruns.decrement();
      return grid.atomically(
          depths -> {
            reruns.increment();
            return body.apply(depths);
          });
    }

    @Override
    public long depth(int cell) {
      return grid.depth(cell);
    }
  }
}
