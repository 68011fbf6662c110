package dev.entente.benchmarks.sets;

import java.util.List;

/** What audits and trials use to report a wrong state. */
final class Invariants {
  private Invariants() {}

  static void require(boolean holds, String invariant) {
    if (!holds) {
      throw new IllegalStateException("broken invariant: " + invariant);
    }
  }

  static void requireAscending(List<Integer> keys) {
    for (int i = 1; i < keys.size(); i++) {
      require(keys.get(i - 1) < keys.get(i), "keys ascend");
    }
  }
}
