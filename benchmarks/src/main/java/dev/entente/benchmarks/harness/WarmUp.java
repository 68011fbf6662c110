package dev.entente.benchmarks.harness;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Runs one contender until its code is compiled and it has stopped getting faster. Busy threads on
 * every core starve the compiler, so each slice is followed by a pause in which it catches up.
 */
final class WarmUp {
  private static final long SLICE_MILLIS = 100;

  /** How long the contender must have run without a change. */
  private static final double STEADY_NANOS = 600e6;

  /** The compiler's time, as a share of the running time, that counts as none. */
  private static final double IDLE_COMPILER = 0.05;

  /** The gain over the best earlier slice that counts as none. */
  private static final double NO_GAIN = 1.1;

  /** A slice, and the compiler's time during it and the pause after it. */
  record Step(Sample sample, double compilerMillis) {}

  private WarmUp() {}

  /** Returns whether the contender settled within the limit. */
  static boolean run(Lane lane, Duration limit) throws InterruptedException {
    Duration slice = Duration.ofMillis(Math.min(SLICE_MILLIS, limit.toMillis()));
    long deadline = System.nanoTime() + limit.toNanos();
    List<Step> steps = new ArrayList<>();
    double compiledBefore = 0;
    do {
      Sample sample = fill(lane, slice);
      if (steps.isEmpty()) {
        lane.settle();
      }
      lane.awaitIdle(deadline);
      double compiled = lane.compilerMillis();
      steps.add(new Step(sample, compiled - compiledBefore));
      compiledBefore = compiled;
    } while (!hasSettled(steps) && System.nanoTime() - deadline < 0);
    return hasSettled(steps);
  }

  /** Takes turns for a whole slice, since a fixed job may be much shorter than a pause. */
  private static Sample fill(Lane lane, Duration slice) throws InterruptedException {
    long start = System.nanoTime();
    double operations = 0;
    double nanos = 0;
    do {
      Sample turn = lane.run(slice);
      operations += turn.operations();
      nanos += turn.nanos();
    } while (System.nanoTime() - start < slice.toNanos());
    return new Sample(operations, nanos, Map.of());
  }

  static boolean hasSettled(List<Step> steps) {
    int first = steps.size();
    double nanos = 0;
    while (first > 0 && nanos < STEADY_NANOS) {
      first--;
      nanos += steps.get(first).sample().nanos();
    }
    List<Step> recent = steps.subList(first, steps.size());
    double compilerNanos = recent.stream().mapToDouble(Step::compilerMillis).sum() * 1e6;
    return first > 0
        && compilerNanos <= IDLE_COMPILER * nanos
        && best(recent) <= NO_GAIN * best(steps.subList(0, first));
  }

  /** Noise only slows a slice down, so the best one says the most about the code. */
  private static double best(List<Step> steps) {
    return steps.stream().mapToDouble(step -> step.sample().perSecond()).max().orElseThrow();
  }
}
