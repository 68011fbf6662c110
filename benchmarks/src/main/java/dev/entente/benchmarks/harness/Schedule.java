package dev.entente.benchmarks.harness;

import java.time.Duration;

/**
 * How long a race lasts. Half of the time warms up, half is measured, and the contenders share both
 * equally.
 *
 * @param budget the time for all turns together
 * @param rounds how many measured turns each contender gets
 */
public record Schedule(Duration budget, int rounds) {
  /** The turns before the measured ones. The JIT catches up while the others take theirs. */
  static final int WARM_UP_ROUNDS = 6;

  private static final int FEWEST_ROUNDS = 3;

  Duration warmUpSlice(int lanes) {
    return slice(lanes, WARM_UP_ROUNDS);
  }

  Duration measuredSlice(int lanes) {
    return slice(lanes, rounds);
  }

  private Duration slice(int lanes, int turns) {
    return Duration.ofMillis(Math.max(1, budget.toMillis() / 2 / lanes / turns));
  }

  /** Whether to warm up further. A long fixed job, which ignores its slice, gets fewer rounds. */
  boolean wantsWarmUp(int roundsDone, Duration elapsed) {
    return roundsDone < WARM_UP_ROUNDS && elapsed.compareTo(budget) < 0;
  }

  /** Whether to measure further. Even the longest job gets enough rounds to have a median. */
  boolean wantsMeasurement(int roundsDone, Duration elapsed) {
    return roundsDone < rounds && (roundsDone < FEWEST_ROUNDS || elapsed.compareTo(budget) < 0);
  }
}
