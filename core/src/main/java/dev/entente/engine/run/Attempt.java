package dev.entente.engine.run;

import static dev.entente.engine.kernel.Transaction.COMMITTED;
import static dev.entente.engine.kernel.Transaction.CONFLICT;
import static dev.entente.engine.kernel.Transaction.FAILED;
import static dev.entente.engine.kernel.Transaction.READING;
import static dev.entente.engine.kernel.Transaction.RETRY;
import static dev.entente.engine.kernel.Transaction.RUNNING;
import static dev.entente.engine.kernel.Transaction.SMALL;
import static dev.entente.engine.kernel.Transaction.UNLOGGED;

import dev.entente.engine.cell.Clock;
import dev.entente.engine.kernel.Call;
import dev.entente.engine.kernel.CommitRounds;
import dev.entente.engine.kernel.Invoker;
import dev.entente.engine.kernel.Signal;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.overflow.Orphan;
import dev.entente.engine.serial.DirectTransaction;
import dev.entente.engine.serial.Modes;
import dev.entente.engine.support.OutOfLine;
import dev.entente.engine.support.Throwables;
import org.jspecify.annotations.Nullable;

/**
 * Runs a body once, tries to commit it, and chooses its {@link AttemptEnd}.
 *
 * <p>HotSpot inlines 15 calls deep, and each call on the way to the body takes one from the body's
 * own reads and writes. So {@link #run} and {@link Runner#run} are not divided any further.
 */
final class Attempt {
  private Attempt() {}

  /**
   * Returns the body's result, or else the {@link Invocation}, which means that it must run again.
   *
   * @param call null for the first attempt of an ordinary call
   */
  @SuppressWarnings("LockOnNonEnclosingClassLiteral") // a call to Orphan could overflow too
  static <B, R extends @Nullable Object, X extends Exception> @Nullable Object run(
      ThreadContext context, @Nullable Invocation call, B body, Invoker<B, R, X> invoker) throws X {
    Transaction transaction = context.transaction;
    context.inCall = true;
    try {
      context.bodyId = System.identityHashCode(body.getClass());
      R result;
      if (call != null || ReadOnlyPredictor.trusts(context)) {
        result = Slow.runLarge(context, call, body, invoker);
      } else {
        transaction.horizon = Clock.now();
        result =
            Modes.HYBRID
                ? ((DirectTransaction) transaction).run(body, invoker)
                : Invoker.runBody(transaction, body, invoker);
      }
      if (transaction.logState == SMALL
          && transaction.outcome == RUNNING
          && transaction.tryCommitSmall()) {
        transaction.outcome = COMMITTED;
        AttemptEnd.small(context);
        return result;
      }
      return Slow.conclude(context, body, result);
    } catch (Throwable thrown) {
      // A hook throws after the attempt has ended, and its own transaction may be an orphan.
      if (!context.inCall || context.callsLeft == 0) {
        throw thrown;
      }
      try {
        return Slow.<X>recover(context, body, thrown);
      } finally {
        if (context.inCall && context.callsLeft > 0) {
          // Even the clean-up ran out of stack or memory, so this block must call no method.
          context.callsLeft = 0;
          synchronized (Orphan.class) {
            context.next = Orphan.first;
            Orphan.first = context;
          }
        }
      }
    }
  }

  /** Runs a body that starts in the logs if it has a call, and otherwise with no log at all. */
  private static <B, R extends @Nullable Object, X extends Exception> R runLarge(
      ThreadContext context, @Nullable Invocation call, B body, Invoker<B, R, X> invoker) throws X {
    Transaction transaction = context.transaction;
    if (call == null) {
      transaction.logState = UNLOGGED;
    } else {
      transaction.call = call; // First, so that an overflow below still ends the call's waiting.
      context.adopt(call.settings);
      call.beginAttempt(transaction);
    }
    transaction.horizon = Clock.now();
    return Modes.HYBRID && call == null
        ? ((DirectTransaction) transaction).run(body, invoker)
        : Slow.runBody(transaction, body, invoker);
  }

  /** Ends an attempt whose body has returned, and that the registers could not commit. */
  private static @Nullable Object conclude(
      ThreadContext context, Object body, @Nullable Object result) {
    Transaction transaction = context.transaction;
    Rehearsal.endIfUnderWay(transaction);
    if (transaction.outcome == FAILED) {
      throw Call.failureOf(transaction);
    }
    if (transaction.outcome == RUNNING && commit(context, result)) {
      transaction.outcome = COMMITTED;
    }
    if (transaction.outcome != COMMITTED) {
      return Slow.rollBack(context, body);
    }
    AttemptEnd.complete(context, /* failure= */ null);
    return result;
  }

  private static boolean commit(ThreadContext context, @Nullable Object result) {
    Transaction transaction = context.transaction;
    if (transaction.reads.size() >= ReadOnlyPredictor.MIN_READS) {
      ReadOnlyPredictor.learn(context);
    }
    // A read-only attempt took effect at the instant of its view.
    return transaction.logState == UNLOGGED
        || transaction.logState == READING
        || Slow.commit(transaction, result);
  }

  /** Ends an attempt that has thrown. Unless that was for a conflict or a retry, throws it on. */
  private static <X extends Exception> Invocation recover(
      ThreadContext context, Object body, Throwable thrown) throws X {
    Transaction transaction = context.transaction;
    Rehearsal.endIfUnderWay(transaction);
    if (transaction.outcome == CONFLICT || transaction.outcome == RETRY) {
      return AttemptEnd.rollBack(context, body);
    }
    Throwable failure =
        transaction.outcome == FAILED && thrown instanceof Signal
            ? Call.failureOf(transaction)
            : thrown;
    if (transaction.settle()) {
      transaction.outcome = COMMITTED;
    }
    AttemptEnd.complete(context, failure);
    throw Throwables.<X>rethrow(failure);
  }

  @SuppressWarnings("serial")
  private static final class Slow extends OutOfLine {

    static <B, R extends @Nullable Object, X extends Exception> R runLarge(
        ThreadContext context, @Nullable Invocation call, B body, Invoker<B, R, X> invoker)
        throws X {
      return Attempt.runLarge(context, call, body, invoker);
    }

    /** A large body is compiled better, and recompiled more cheaply, apart from the engine. */
    static <B, R extends @Nullable Object, X extends Exception> R runBody(
        Transaction transaction, B body, Invoker<B, R, X> invoker) throws X {
      return Invoker.runBody(transaction, body, invoker);
    }

    static @Nullable Object conclude(ThreadContext context, Object body, @Nullable Object result) {
      return Attempt.conclude(context, body, result);
    }

    static boolean commit(Transaction transaction, @Nullable Object result) {
      Runnable finalizer =
          transaction.call instanceof Invocation call ? call.finalizerFor(result) : null;
      return CommitRounds.commit(transaction, finalizer);
    }

    static Invocation rollBack(ThreadContext context, Object body) {
      return AttemptEnd.rollBack(context, body);
    }

    static <X extends Exception> Invocation recover(
        ThreadContext context, Object body, Throwable thrown) throws X {
      return Attempt.<X>recover(context, body, thrown);
    }
  }
}
