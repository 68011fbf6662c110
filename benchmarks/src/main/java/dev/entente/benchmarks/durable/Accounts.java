package dev.entente.benchmarks.durable;

/** Balances on a disk, numbered from 0 and starting at 0. A change is synced before it returns. */
interface Accounts extends AutoCloseable {
  int COUNT = 10_000;

  /** Moves one unit, by reading and writing both balances. */
  void transfer(int from, int to);

  /** Returns the total of some neighbouring accounts at one instant. */
  long sum(int first, int count);

  @Override
  void close();
}
