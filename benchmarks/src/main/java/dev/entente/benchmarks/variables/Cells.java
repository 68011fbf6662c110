package dev.entente.benchmarks.variables;

import java.util.Map;

/** Numbered cells that each hold a {@code long}. Every operation is atomic. */
interface Cells {
  /** What every cell holds at first. It is not zero, so that a sum shows a skipped cell. */
  long INITIAL = 1;

  /** Moves one unit, reading and writing both cells. They may be the same cell. */
  void transfer(int from, int to);

  /** Sums {@code count} neighbouring cells. */
  long sum(int first, int count);

  /** Adds one to a cell for each time its index is listed. May reorder the list. */
  void incrementAll(int[] indices);

  /** The running totals that this implementation keeps anyway. */
  default Map<String, Long> counters() {
    return Map.of();
  }
}
