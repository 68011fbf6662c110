package dev.entente.benchmarks.harness;

import java.util.Map;

/** One contender's data and code for one setting. Only {@link #work} is timed. */
public interface Trial {
  /** The counter of operations that a time limit cut short, so that their time is a lower bound. */
  String UNFINISHED = "unfinished";

  /** Runs before every turn. A fixed job rebuilds its starting state here. */
  default void prepare() {}

  /**
   * Does one thread's part of one turn; all threads call this at once. It either {@linkplain
   * Turn#repeat repeats} an operation or does its share of a fixed job.
   *
   * @return how many operations this thread did
   */
  long work(Turn turn);

  /**
   * Running totals by name, such as reruns. They are read before and after each turn, and their
   * growth is reported per operation. The harness adds the bytes that the threads allocate.
   */
  default Map<String, Long> counters() {
    return Map.of();
  }

  /** Figures by name, such as bytes per entry. They are read once, after the last turn. */
  default Map<String, Double> figures() {
    return Map.of();
  }

  /**
   * Throws if the state after the last turn is wrong.
   *
   * @param operations the sum of all that {@link #work} returned, warm-up included
   */
  void verify(long operations);
}
