package dev.entente.benchmarks.variables;

import java.util.List;

/** One thread's view of some cells, which gives each operation to the next copy of their code. */
final class RotatingCells implements Cells {
  private static final int MIDDLE = 32;

  private final Cells[] copies;

  /** The position is in the middle, so that it shares no cache line with another thread's. */
  private final int[] padded = new int[2 * MIDDLE];

  RotatingCells(List<Cells> copies) {
    this.copies = copies.toArray(Cells[]::new);
  }

  @Override
  public void transfer(int from, int to) {
    next().transfer(from, to);
  }

  @Override
  public long sum(int first, int count) {
    return next().sum(first, count);
  }

  @Override
  public void incrementAll(int[] indices) {
    next().incrementAll(indices);
  }

  private Cells next() {
    int position = padded[MIDDLE];
    padded[MIDDLE] = position + 1 == copies.length ? 0 : position + 1;
    return copies[position];
  }
}
