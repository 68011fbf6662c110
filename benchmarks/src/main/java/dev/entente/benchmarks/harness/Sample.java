package dev.entente.benchmarks.harness;

import java.util.HashMap;
import java.util.Map;

/** What one contender did in one turn, with the growth of its counters. */
record Sample(double operations, double nanos, Map<String, Double> counters) {
  private static final String OPERATIONS = "operations";
  private static final String NANOS = "nanos";

  static Sample fromValues(Map<String, Double> values) {
    Map<String, Double> counters = new HashMap<>(values);
    Double operations = counters.remove(OPERATIONS);
    Double nanos = counters.remove(NANOS);
    if (operations == null || nanos == null || operations <= 0 || nanos <= 0) {
      throw new RaceException("a turn must report positive operations and nanos, not " + values);
    }
    return new Sample(operations, nanos, counters);
  }

  Map<String, Double> toValues() {
    Map<String, Double> values = new HashMap<>(counters);
    values.put(OPERATIONS, operations);
    values.put(NANOS, nanos);
    return values;
  }

  double perSecond() {
    return operations * 1e9 / nanos;
  }
}
