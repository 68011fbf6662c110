package dev.entente.engine;

import static dev.entente.engine.Transaction.COMMITTED;
import static dev.entente.engine.Transaction.CONFLICT;
import static dev.entente.engine.Transaction.LOGGED;
import static dev.entente.engine.Transaction.READING;
import static dev.entente.engine.Transaction.RETRY;
import static dev.entente.engine.Transaction.RUNNING;
import static dev.entente.engine.Transaction.SMALL;
import static dev.entente.engine.Transaction.UNLOGGED;

import org.jspecify.annotations.Nullable;

/**
 * Runs a body once, tries to commit it, and chooses its {@link AttemptEnd}.
 *
 * <p>HotSpot inlines 15 calls deep, and each call on the way to the body takes one from the body's
 * own reads and writes. So {@link #run} and {@link Runner#run} are not divided any further.
 */
final class Attempt {
  /** The result of an attempt that must be made again. Its {@link Call} says when. */
  static final Object RERUN = new Object();

  private Attempt() {}

  /**
   * Returns the body's result or {@link #RERUN}.
   *
   * @param call null for the first attempt of an ordinary call
   */
  @SuppressWarnings("LockOnNonEnclosingClassLiteral") // a call to Orphans could overflow too
  static <B, R extends @Nullable Object, X extends Exception> @Nullable Object run(
      Transaction transaction, @Nullable Call call, B body, Invoker<B, R, X> invoker) throws X {
    transaction.inCall = true;
    try {
      transaction.bodyId = System.identityHashCode(body.getClass());
      R result;
      if (call != null || ReadOnlyPredictor.trusts(transaction)) {
        result = OutOfLine.runLarge(transaction, call, body, invoker);
      } else {
        transaction.horizon = Clock.now();
        result =
            Modes.HYBRID
                ? transaction.direct().run(body, invoker)
                : invoke(transaction, body, invoker);
      }
      if (transaction.mode == SMALL
          && transaction.outcome == RUNNING
          && transaction.registers().tryCommit(transaction)) {
        transaction.outcome = COMMITTED;
        AttemptEnd.small(transaction);
        return result;
      }
      return OutOfLine.conclude(transaction, body, result);
    } catch (Throwable thrown) {
      // A hook throws after the attempt has ended, and its own transaction may be an orphan.
      if (!transaction.inCall || transaction.callsLeft == 0) {
        throw thrown;
      }
      try {
        return OutOfLine.<X>recover(transaction, body, thrown);
      } finally {
        if (transaction.inCall && transaction.callsLeft > 0) {
          // Even the clean-up ran out of stack or memory, so this block must call no method.
          transaction.callsLeft = 0;
          synchronized (Orphans.class) {
            transaction.nextOrphan = Orphans.first;
            Orphans.first = transaction;
          }
        }
      }
    }
  }

  /** Runs a body that starts in the logs if it has a call, and otherwise with no log at all. */
  static <B, R extends @Nullable Object, X extends Exception> R runLarge(
      Transaction transaction, @Nullable Call call, B body, Invoker<B, R, X> invoker) throws X {
    transaction.mode = call == null ? UNLOGGED : LOGGED;
    if (call != null) {
      transaction.call = call;
      call.beginAttempt(transaction);
    }
    transaction.horizon = Clock.now();
    return Modes.HYBRID && call == null
        ? transaction.direct().run(body, invoker)
        : OutOfLine.invoke(transaction, body, invoker);
  }

  /** Calls the body with a handle that lasts as long as it does. */
  static <B, R extends @Nullable Object, X extends Exception> R invoke(
      Transaction transaction, B body, Invoker<B, R, X> invoker) throws X {
    Handle handle = invoker.newHandle(transaction);
    try {
      return invoker.invoke(body, handle);
    } finally {
      handle.transaction = null;
    }
  }

  /** Ends an attempt whose body has returned, and that the registers could not commit. */
  static @Nullable Object conclude(Transaction transaction, Object body, @Nullable Object result) {
    if (transaction.outcome == Transaction.FAILED) {
      throw failureOf(transaction);
    }
    if (transaction.outcome == RUNNING && commit(transaction, result)) {
      transaction.outcome = COMMITTED;
    }
    if (transaction.outcome != COMMITTED) {
      OutOfLine.rollBack(transaction, body);
      return RERUN;
    }
    AttemptEnd.complete(transaction, /* failure= */ null);
    return result;
  }

  /** Ends an attempt that has thrown. Unless that was for a conflict or a retry, throws it on. */
  static <X extends Exception> Object recover(
      Transaction transaction, Object body, Throwable thrown) throws X {
    if (transaction.outcome == CONFLICT || transaction.outcome == RETRY) {
      AttemptEnd.rollBack(transaction, body);
      return RERUN;
    }
    Throwable failure =
        transaction.outcome == Transaction.FAILED && thrown instanceof Signal
            ? failureOf(transaction)
            : thrown;
    if (transaction.settle()) {
      transaction.outcome = COMMITTED;
    }
    AttemptEnd.complete(transaction, failure);
    throw Throwables.<X>rethrow(failure);
  }

  /**
   * Returns what ends a call whose body has swallowed the exception that cut an operation short.
   */
  private static RuntimeException failureOf(Transaction transaction) {
    Call call = transaction.call;
    return call != null && call.failure != null ? call.failure : Misuse.tornOperation();
  }

  private static boolean commit(Transaction transaction, @Nullable Object result) {
    // A read-only attempt took effect at the instant of its view.
    if (transaction.mode == UNLOGGED) {
      return true;
    }
    if (transaction.reads.size() >= ReadOnlyPredictor.MIN_READS) {
      ReadOnlyPredictor.learn(transaction);
    }
    if (transaction.mode == READING) {
      transaction.registers().freeAll();
      return true;
    }
    return OutOfLine.commitLogs(transaction, result);
  }

  static boolean commitLogs(Transaction transaction, @Nullable Object result) {
    transaction.spill();
    transaction.writes.requireScope(null);
    Call call = transaction.call;
    boolean simple = call == null || (call.computations == null && call.finale == null);
    return (simple && (transaction.writes.size() == 0 || transaction.commit.tryAtOnce()))
        || new CommitRounds(transaction).commit(result);
  }
}
