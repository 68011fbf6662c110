package dev.entente.benchmarks.variables;

import java.util.Arrays;

/**
 * A monitor for each cell. An operation takes its monitors in index order, which rules out
 * deadlock, and releases none before it has them all, which makes it atomic.
 */
final class OrderedLockCells implements Cells {
  private final PlainCell[] cells;

  OrderedLockCells(int count) {
    cells = PlainCell.array(count);
  }

  @Override
  public void transfer(int from, int to) {
    synchronized (cells[Math.min(from, to)]) {
      synchronized (cells[Math.max(from, to)]) {
        cells[from].value--;
        cells[to].value++;
      }
    }
  }

  @Override
  public long sum(int first, int count) {
    if (count == 0) {
      return 0;
    }
    PlainCell cell = cells[first];
    synchronized (cell) {
      return cell.value + sum(first + 1, count - 1);
    }
  }

  @Override
  public void incrementAll(int[] indices) {
    Arrays.sort(indices);
    incrementFrom(indices, 0);
  }

  private void incrementFrom(int[] sorted, int position) {
    if (position < sorted.length) {
      PlainCell cell = cells[sorted[position]];
      synchronized (cell) {
        cell.value++;
        incrementFrom(sorted, position + 1);
      }
    }
  }
}
