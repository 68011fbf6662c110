package dev.entente.benchmarks.variables;

import dev.entente.Stm;

/** Entente's unboxed variables, summed in a snapshot. */
final class SnapshotCells extends EntenteCells {
  SnapshotCells(int count, Runnable onAttempt) {
    super(count, onAttempt);
  }

  @Override
  public long sum(int first, int count) {
    return Stm.snapshot(tx -> sum(tx, first, count));
  }
}
