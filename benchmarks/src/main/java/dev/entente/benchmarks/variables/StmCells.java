package dev.entente.benchmarks.variables;

/**
 * Cells in an STM. Each implementation is given an action that it runs at the start of every
 * attempt, other than a transfer's, so that the reruns of all are counted in the same way.
 */
interface StmCells extends Cells {
  /** For each group of indices in turn, sums its cells and writes the sum to the first of them. */
  void sumGroups(int[][] groups);
}
