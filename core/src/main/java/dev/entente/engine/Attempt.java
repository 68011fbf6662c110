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

/** Runs a body once, commits it or rolls it back, and leaves the thread's transaction free. */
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
    Handle handle = invoker.newHandle(transaction);
    transaction.inCall = true;
    try {
      begin(transaction, call, body);
      R result = invoke(transaction, invoker, body, handle);
      handle.transaction = null;
      if (transaction.outcome == RUNNING && commit(transaction, body, result)) {
        transaction.outcome = COMMITTED;
      } else if (transaction.outcome != COMMITTED) {
        return OutOfLine.rollBack(transaction, body);
      }
      end(transaction, null);
      return result;
    } catch (Throwable thrown) {
      handle.transaction = null;
      try {
        if (transaction.outcome == CONFLICT || transaction.outcome == RETRY) {
          return OutOfLine.rollBack(transaction, body);
        }
        if (transaction.inCall) {
          fail(transaction, thrown);
        }
        throw thrown;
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

  private static void begin(Transaction transaction, @Nullable Call call, Object body) {
    if (call != null) {
      transaction.mode = LOGGED;
      transaction.call = call;
      call.beginAttempt(transaction);
    } else if (Habits.trusts(transaction, body)) {
      transaction.mode = UNLOGGED;
    }
    transaction.reads.moveHorizonTo(Clock.now());
  }

  private static <B, R extends @Nullable Object, X extends Exception> R invoke(
      Transaction transaction, Invoker<B, R, X> invoker, B body, Handle handle) throws X {
    if (Execution.HYBRID && transaction.call == null) {
      return transaction.direct().run(body, invoker, handle);
    }
    return transaction.mode == SMALL
        ? invoker.invoke(body, handle)
        : OutOfLine.invoke(invoker, body, handle);
  }

  private static boolean commit(Transaction transaction, Object body, @Nullable Object result) {
    int mode = transaction.mode;
    if (mode == UNLOGGED) {
      return true; // A read-only attempt took effect at the instant of its view.
    }
    if (transaction.reads.size() >= Habits.MIN_READS) {
      Habits.learn(transaction, body);
    }
    return (mode <= READING && transaction.registers.tryCommit(transaction))
        || OutOfLine.commitLogs(transaction, result);
  }

  static boolean commitLogs(Transaction transaction, @Nullable Object result) {
    transaction.spill();
    transaction.writes.requireScope(null);
    Call call = transaction.call;
    boolean simple = call == null || (call.computations == null && call.finale == null);
    if (simple && (transaction.writes.size() == 0 || transaction.commit.tryAtOnce())) {
      return true;
    }
    if (!new Negotiation(transaction).run()) {
      return false;
    }
    if (call != null && call.finale != null) {
      finalizeCommit(transaction, call.finale, result);
    }
    return true;
  }

  private static void finalizeCommit(
      Transaction transaction, Runner.Finale finale, @Nullable Object result) {
    Computations computations = transaction.call().computations;
    if (computations != null) {
      computations.conclude(/* committed= */ true);
    }
    try {
      finale.run(result);
    } catch (Exception e) {
      throw Throwables.<RuntimeException>rethrow(e);
    }
    transaction.commit.tryOwned(/* validate= */ false);
  }

  /** Ends an attempt that will be made again, and leaves its call for the {@link Runner}. */
  static Object rollBack(Transaction transaction, Object body) {
    boolean retried = transaction.outcome == RETRY;
    boolean handedOver = transaction.hasRead;
    boolean unlogged = transaction.unloggedHorizon >= 0;
    transaction.settle();
    transaction.unloggedHorizon = -1;
    transaction.outcome = RUNNING;
    Call call = transaction.call();
    Habits.learn(transaction, body);
    call.endAttempt(/* committed= */ false);
    if ((handedOver || !retried) && Flight.recordsConflicts()) {
      ConflictEvent.record(transaction, unlogged);
    }
    transaction.view.culprit = null;
    if (handedOver) {
      transaction.direct().aptitude.sitOut(body);
      transaction.settings.count(Event.HAND_OVER);
    } else if (retried) {
      call.afterRetry(transaction.view);
    } else {
      call.afterConflict(transaction.view.size(), transaction.backoff());
    }
    free(transaction);
    return RERUN;
  }

  private static void fail(Transaction transaction, Throwable failure) {
    if (transaction.settle()) {
      transaction.outcome = COMMITTED;
    }
    end(transaction, failure);
  }

  /** Ends the call. The hooks run last, because they may start another. */
  private static void end(Transaction transaction, @Nullable Throwable failure) {
    boolean committed = transaction.outcome == COMMITTED;
    Call call = transaction.call;
    if (call != null) {
      call.endAttempt(committed);
      call.end();
      transaction.call = null;
    }
    if (committed) {
      transaction.lease.countCommit();
      if (transaction.counters != null) {
        OutOfLine.countCommit(transaction.counters);
      }
    } else {
      transaction.settings.count(Event.FAILURE);
    }
    free(transaction);
    if (call != null) {
      call.runHooks(committed, failure);
    }
  }

  private static void free(Transaction transaction) {
    if (transaction.mode != SMALL) {
      transaction.writes.clear();
      transaction.unloggedHorizon = -1;
      transaction.hasRead = false;
      transaction.mode = SMALL;
    }
    transaction.view.clear();
    transaction.outcome = RUNNING;
    transaction.callsLeft--;
    transaction.inCall = false;
    if (transaction.reclamations != null) {
      OutOfLine.reclaim(transaction);
    }
  }
}
