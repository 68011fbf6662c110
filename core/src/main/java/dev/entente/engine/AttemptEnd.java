package dev.entente.engine;

import static dev.entente.engine.Transaction.COMMITTED;
import static dev.entente.engine.Transaction.RETRY;
import static dev.entente.engine.Transaction.RUNNING;
import static dev.entente.engine.Transaction.SMALL;

import org.jspecify.annotations.Nullable;

/** The ways in which an {@link Attempt} ends. Each leaves the thread's transaction free. */
final class AttemptEnd {
  private AttemptEnd() {}

  /** Ends a call that committed in the registers, and so has no logs and no hooks. */
  static void small(Transaction transaction) {
    countCommit(transaction);
    transaction.view.dropConditions();
    free(transaction);
  }

  /** Ends a call that committed or failed. The hooks run last, because they may start another. */
  static void complete(Transaction transaction, @Nullable Throwable failure) {
    boolean committed = transaction.outcome == COMMITTED;
    Call call = transaction.call;
    if (call != null) {
      call.endAttempt(committed);
      call.end();
      transaction.call = null;
    }
    if (committed) {
      countCommit(transaction);
    } else {
      transaction.settings.count(Event.FAILURE);
    }
    clearLogs(transaction);
    free(transaction);
    if (call != null) {
      call.runHooks(committed, failure);
    }
  }

  /** Ends an attempt that will be made again, and leaves its call for the {@link Runner}. */
  static void rollBack(Transaction transaction, Object body) {
    boolean retried = transaction.outcome == RETRY;
    boolean handedOver = transaction.hasRead;
    boolean unlogged = transaction.unloggedHorizon >= 0;
    transaction.settle();
    transaction.unloggedHorizon = -1;
    transaction.outcome = RUNNING;
    Call call = transaction.call();
    ReadOnlyPredictor.learn(transaction);
    call.endAttempt(/* committed= */ false);
    if ((handedOver || !retried) && FlightRecording.recordsConflicts()) {
      ConflictEvent.record(transaction, unlogged);
    }
    transaction.view.culprit = null;
    if (handedOver) {
      transaction.direct().policy.sitOut(body);
      transaction.settings.count(Event.HAND_OVER);
    } else if (retried) {
      call.afterRetry(transaction.view);
    } else {
      call.afterConflict(transaction.view.size(), transaction.backoff());
    }
    clearLogs(transaction);
    free(transaction);
  }

  private static void countCommit(Transaction transaction) {
    transaction.identity.countCommit();
    if (transaction.counters != null) {
      OutOfLine.countCommit(transaction.counters);
    }
  }

  private static void clearLogs(Transaction transaction) {
    transaction.writes.clear();
    transaction.view.clear();
    transaction.unloggedHorizon = -1;
    transaction.hasRead = false;
    transaction.mode = SMALL;
  }

  private static void free(Transaction transaction) {
    transaction.outcome = RUNNING;
    transaction.callsLeft--;
    transaction.inCall = false;
    if (transaction.reclamations != null) {
      try {
        OutOfLine.reclaim(transaction);
      } catch (StackOverflowError e) {
        // The attempt has ended as it should, and the next one to end will do what is left.
      }
    }
  }
}
