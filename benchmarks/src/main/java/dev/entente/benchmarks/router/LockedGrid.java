package dev.entente.benchmarks.router;

import dev.entente.examples.router.Depths;
import dev.entente.examples.router.Grid;
import java.util.function.Function;

/** A plain array under one lock. On one thread it shows what the search costs with no STM. */
final class LockedGrid implements Grid, Depths {
  private final long[] cells;

  LockedGrid(int cellCount) {
    this.cells = new long[cellCount];
  }

  @Override
  public synchronized <R> R atomically(Function<Depths, R> body) {
    return body.apply(this);
  }

  @Override
  public long depth(int cell) {
    return cells[cell];
  }

  @Override
  public long get(int cell) {
    return cells[cell];
  }

  @Override
  public void increment(int cell) {
    cells[cell]++;
  }
}
