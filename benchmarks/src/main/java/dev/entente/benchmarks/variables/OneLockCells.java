package dev.entente.benchmarks.variables;

import java.util.concurrent.locks.ReentrantLock;

/** One lock around everything: the simplest correct program without transactions. */
final class OneLockCells implements Cells {
  private final ReentrantLock lock = new ReentrantLock();
  private final PlainCell[] cells;

  OneLockCells(int count) {
    cells = PlainCell.array(count);
  }

  @Override
  public void transfer(int from, int to) {
    lock.lock();
    try {
      cells[from].value--;
      cells[to].value++;
    } finally {
      lock.unlock();
    }
  }

  @Override
  public long sum(int first, int count) {
    lock.lock();
    try {
      long sum = 0;
      for (int i = first; i < first + count; i++) {
        sum += cells[i].value;
      }
      return sum;
    } finally {
      lock.unlock();
    }
  }

  @Override
  public void incrementAll(int[] indices) {
    lock.lock();
    try {
      for (int index : indices) {
        cells[index].value++;
      }
    } finally {
      lock.unlock();
    }
  }
}
