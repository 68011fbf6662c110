package dev.entente.engine;

import org.jspecify.annotations.Nullable;

/** The exceptions for misuse. Each gives the cause, then the cure. */
final class Misuse {
  private Misuse() {}

  /** For a handle that may not be used here and now. */
  static IllegalStateException handle(@Nullable Transaction transaction) {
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

  static IllegalStateException startedByCallback() {
    return new IllegalStateException(
        "A transaction cannot be started by a finalizer, a deferred function or a predicate, since"
            + " it could wait for ever for the one that called it. Use peek, or start it in"
            + " afterCommit.");
  }

  static IllegalStateException insideTransaction(Call.Kind kind) {
    return new IllegalStateException(
        kind.entryPoint
            + " cannot be called inside a transaction, because the outer one might run again or"
            + " roll back. Make it the outermost call, or move it to afterCommit.");
  }

  static IllegalStateException nothingCanWake() {
    return new IllegalStateException(
        "This retry would wait for ever: the transaction has read nothing, so no commit could wake"
            + " it. Read the variables that it waits for before the retry, with get or test.");
  }

  static IllegalStateException retryIn(Call.Kind kind) {
    return new IllegalStateException(
        "A body of "
            + kind.entryPoint
            + " runs exactly once, so it cannot retry. Wait in Stm.atomically instead, or give the"
            + " retry an alternative with orElse.");
  }

  static IllegalStateException writeInSnapshot() {
    return new IllegalStateException(
        "A body of Stm.snapshot is read-only, so it cannot write. Use Stm.atomically instead.");
  }

  static IllegalStateException resultBeforeCommit() {
    return new IllegalStateException(
        "This Deferred has no result until its transaction has committed. Inside the body, use map"
            + " to pass the value along, or get(tx) to read it now.");
  }

  static IllegalStateException abandonedDeferred() {
    return new IllegalStateException(
        "This Deferred was made by an attempt or a block that was rolled back, so it has no value."
            + " Return the Deferred from the body instead of storing it.");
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
