package dev.entente.benchmarks.harness;

import java.time.Duration;

/**
 * How long a race lasts.
 *
 * @param warmUp the longest that one contender warms up, pauses included
 * @param budget the time for all measured turns, which the contenders share equally
 * @param rounds how many measured turns each contender gets
 */
public record Schedule(Duration warmUp, Duration budget, int rounds) {
  private static final int FEWEST_ROUNDS = 3;

  Duration measuredSlice(int lanes) {
    return Duration.ofMillis(Math.max(1, budget.toMillis() / lanes / rounds));
  }

  /**
   * Whether to measure further. A long fixed job, which ignores its slice, gets fewer rounds, but
   * enough to have a median.
   */
  boolean wantsMeasurement(int roundsDone, Duration elapsed) {
    return roundsDone < rounds
        && (roundsDone < FEWEST_ROUNDS || elapsed.compareTo(budget.multipliedBy(2)) < 0);
  }
}
