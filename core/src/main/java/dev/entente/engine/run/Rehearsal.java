package dev.entente.engine.run;

import dev.entente.engine.kernel.Transaction;

/**
 * The mode for users' tests, in which each call that may be rerun first makes an attempt that is
 * undone. A body with a side effect then shows it every time, instead of only under contention.
 */
final class Rehearsal {
  private static final String PROPERTY = "entente.rehearse";
  private static final String VALUE = System.getProperty(PROPERTY, "false");

  /** A constant to the compiler, so that the mode costs nothing when it is off. */
  static final boolean ON = VALUE.isEmpty() || VALUE.equals("true");

  private Rehearsal() {}

  /** Not part of initialization, so that every use gets the message and not just the first. */
  static void requireKnownValue() {
    if (!ON && !VALUE.equals("false")) {
      throw new IllegalStateException(
          "The system property " + PROPERTY + " is \"" + VALUE + "\". Set it to true or false.");
    }
  }

  /** Dooms the attempt if it is a rehearsal, whether its body has returned or thrown. */
  static void endIfUnderWay(Transaction transaction) {
    if (ON
        && transaction.outcome == Transaction.RUNNING
        && transaction.call instanceof Invocation call
        && call.rehearsing) {
      call.rehearsing = false;
      call.justRehearsed = true;
      transaction.outcome = Transaction.CONFLICT;
    }
  }
}
