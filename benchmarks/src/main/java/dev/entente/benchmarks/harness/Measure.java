package dev.entente.benchmarks.harness;

/** What an experiment reports for each contender. */
public enum Measure {
  /** Operations per second, from trials that {@linkplain Turn#repeat repeat} an operation. */
  THROUGHPUT,
  /** The same as nanoseconds per operation, to show how it changes with the size. */
  COST,
  /** The time of one turn, from trials that do their whole job in every turn. */
  TIME
}
