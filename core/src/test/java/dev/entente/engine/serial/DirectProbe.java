package dev.entente.engine.serial;

import dev.entente.engine.kernel.Transaction;

/** The part of the tests' probe that must be in this package. */
public final class DirectProbe {
  private DirectProbe() {}

  public static boolean holdsLock() {
    return GlobalLock.isHeld();
  }

  /** Makes the transaction's thread try the body directly at its next call. */
  public static void favour(Transaction transaction, Object body) {
    if (transaction instanceof DirectTransaction direct) {
      int advice = direct.policy.advise(body);
      while (advice != DirectModePolicy.TRY_AND_TIME) {
        advice = direct.policy.advise(body);
      }
    }
  }
}
