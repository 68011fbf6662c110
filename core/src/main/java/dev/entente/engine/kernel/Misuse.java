package dev.entente.engine.kernel;

import org.jspecify.annotations.Nullable;

/** The kernel's exceptions for misuse. Each gives the cause, then the cure. */
public final class Misuse {
  private Misuse() {}

  /** For a handle that may not be used here and now. */
  public static IllegalStateException handle(@Nullable Transaction transaction) {
    if (transaction == null) {
      return new IllegalStateException(
          "This Txn was used after the end of its transaction's body. Do not keep a Txn: use the"
              + " one passed to the current body, or start a new transaction.");
    }
    if (transaction.thread != Thread.currentThread()) {
      return new IllegalStateException(
          "This Txn belongs to another thread ("
              + transaction.thread.getName()
              + "). Use it only on the thread that runs the body, and give each thread a"
              + " transaction of its own.");
    }
    return new IllegalStateException(
        "A Txn cannot be used by a deferred function, a predicate or a finalizer. Read what it"
            + " needs in the body, and pass the values in.");
  }

  static IllegalStateException tornOperation() {
    return new IllegalStateException(
        "An operation ran out of stack or memory halfway, so the transaction cannot commit. Do not"
            + " catch a VirtualMachineError inside a body.");
  }

  static IllegalStateException tornScope() {
    return new IllegalStateException(
        "A nested block ran out of stack or memory while it was being rolled back, so the blocks"
            + " around it cannot commit. Do not catch a VirtualMachineError inside a body.");
  }
}
