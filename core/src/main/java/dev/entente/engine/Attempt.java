package dev.entente.engine;

import static dev.entente.engine.Transaction.COMMITTED;
import static dev.entente.engine.Transaction.CONFLICT;
import static dev.entente.engine.Transaction.LOGGED;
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
  static <B, R extends @Nullable Object, X extends Exception, Y extends Exception>
      @Nullable Object run(
          Transaction transaction,
          @Nullable Call call,
          Settings settings,
          B body,
          Invoker<B, R, X> invoker,
          Runner.@Nullable Finale<R, Y> finale)
          throws X, Y {
    Handle handle = invoker.newHandle(transaction);
    transaction.inCall = true;
    try {
      begin(transaction, call, settings, body);
      R result = invoke(invoker, body, handle);
      handle.transaction = null;
      if (transaction.outcome != RUNNING || !commit(transaction)) {
        return OutOfLine.rollBack(transaction, body);
      }
      if (finale != null) {
        finalizeCommit(transaction, finale, result);
      }
      transaction.outcome = COMMITTED;
      Habits.learn(transaction, body);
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

  private static void begin(
      Transaction transaction, @Nullable Call call, Settings settings, Object body) {
    if (transaction.settings != settings) {
      transaction.settings = settings;
    }
    if (call != null) {
      transaction.mode = LOGGED;
      transaction.call = call;
      call.beginAttempt(transaction);
    }
    long now = Clock.now();
    transaction.reads.moveHorizonTo(now);
    if (call == null && Habits.trusts(transaction, body)) {
      transaction.mode = UNLOGGED;
      transaction.unloggedHorizon = Word.horizon(now);
    }
  }

  private static <B, R extends @Nullable Object, X extends Exception> R invoke(
      Invoker<B, R, X> invoker, B body, Handle handle) throws X {
    return OutOfLine.invoke(invoker, body, handle);
  }

  /** Commits, or gets as far as the finalizer if there is one. */
  private static boolean commit(Transaction transaction) {
    if (transaction.mode == SMALL) {
      if (transaction.registers.tryCommit(transaction.view)) {
        return true;
      }
    } else if (transaction.call == null && transaction.writes.size() == 0) {
      return true; // A read-only attempt took effect at the instant of its view.
    }
    return OutOfLine.commitLogs(transaction);
  }

  static boolean commitLogs(Transaction transaction) {
    transaction.spill();
    transaction.writes.requireScope(null);
    boolean simple = transaction.call == null || !transaction.call.needsNegotiation();
    if (simple && transaction.writes.size() == 0) {
      return true;
    }
    return (simple && transaction.commit.tryAtOnce()) || new Negotiation(transaction).run();
  }

  private static <R extends @Nullable Object, Y extends Exception> void finalizeCommit(
      Transaction transaction, Runner.Finale<R, Y> finale, R result) throws Y {
    Computations computations = transaction.call().computations;
    if (computations != null) {
      computations.conclude(/* committed= */ true);
    }
    finale.run(result);
    transaction.commit.lockOwned();
    transaction.commit.decide(/* validate= */ false);
    transaction.commit.complete();
  }

  /** Ends an attempt that will be made again, and leaves its call for the {@link Runner}. */
  static Object rollBack(Transaction transaction, Object body) {
    boolean retried = transaction.outcome == RETRY;
    if (transaction.mode == UNLOGGED) {
      transaction.mode = LOGGED;
    }
    transaction.outcome = RUNNING;
    Call call = transaction.call();
    Habits.learn(transaction, body);
    transaction.commit.giveBack();
    call.endAttempt(/* committed= */ false);
    if (retried) {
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
      transaction.call = null;
    }
    if (committed) {
      transaction.lease.countCommit();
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
      transaction.mode = SMALL;
    }
    transaction.view.clear();
    transaction.outcome = RUNNING;
    transaction.callsLeft--;
    transaction.inCall = false;
  }
}
