package dev.entente.stress.fences;

import dev.entente.TLong;
import dev.entente.Txn;

/** The steps that several tests' transactions take. */
final class Bodies {
  private Bodies() {}

  static void setBoth(Txn tx, TLong left, TLong right) {
    left.set(tx, 1);
    right.set(tx, 1);
  }

  /** Sets the target to one more than the source, and returns that. */
  static long raise(Txn tx, TLong target, TLong source) {
    long raised = source.get(tx) + 1;
    target.set(tx, raised);
    return raised;
  }
}
