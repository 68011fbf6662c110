package dev.entente.engine.run;

import static dev.entente.engine.kernel.Transaction.COMMITTED;
import static dev.entente.engine.kernel.Transaction.CONFLICT;
import static dev.entente.engine.kernel.Transaction.FAILED;
import static dev.entente.engine.kernel.Transaction.RETRY;
import static dev.entente.engine.kernel.Transaction.RUNNING;

import dev.entente.engine.diagnostics.ConflictEvent;
import dev.entente.engine.diagnostics.Counters;
import dev.entente.engine.diagnostics.Event;
import dev.entente.engine.diagnostics.FlightRecording;
import dev.entente.engine.kernel.Chore;
import dev.entente.engine.kernel.Condition;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.serial.DirectTransaction;
import dev.entente.engine.serial.Modes;
import dev.entente.engine.support.OutOfLine;
import org.jspecify.annotations.Nullable;

/** The ways in which an {@link Attempt} ends. Each leaves the thread's transaction free. */
final class AttemptEnd {
  private AttemptEnd() {}

  /** Ends a call that committed in the registers, and so has no logs and no hooks. */
  static void small(ThreadContext context) {
    countCommit(context);
    context.transaction.view.dropConditions();
    free(context);
  }

  /** Ends a call that committed or failed. The hooks run last, because they may start another. */
  static void complete(ThreadContext context, @Nullable Throwable failure) {
    Transaction transaction = context.transaction;
    boolean committed = transaction.outcome == COMMITTED;
    Invocation call = (Invocation) transaction.call;
    if (call != null) {
      call.endAttempt(committed ? COMMITTED : FAILED);
      call.endWaiting();
    }
    if (committed) {
      countCommit(context);
    } else {
      context.settings.count(Event.FAILURE);
    }
    transaction.clear();
    free(context);
    if (call != null) {
      call.awaitBarriers(); // If this throws, no hook may run and no other exception may leave.
      call.afterAttempt(committed, failure);
    }
  }

  /** Ends an attempt that will be made again, perhaps in another context. Returns its call. */
  static Invocation rollBack(ThreadContext context, Object body) {
    Transaction transaction = context.transaction;
    boolean handedOver = Modes.HYBRID && ((DirectTransaction) transaction).handsOver(body);
    boolean retried = transaction.outcome == RETRY && !handedOver;
    boolean unlogged = transaction.unloggedHorizon >= 0;
    transaction.settle();
    transaction.unloggedHorizon = -1;
    transaction.outcome = RUNNING;
    Invocation call = Invocation.of(transaction);
    ReadOnlyPredictor.learn(context);
    call.endAttempt(retried ? RETRY : CONFLICT);
    boolean rehearsed = call.justRehearsed;
    call.justRehearsed = false;
    if (!retried && !rehearsed && FlightRecording.recordsConflicts()) {
      recordConflict(context, handedOver ? "hand-over" : unlogged ? "ran without a log" : null);
    }
    transaction.view.culprit = null;
    if (handedOver) {
      call.settings.count(Event.HAND_OVER);
    } else if (retried) {
      call.afterRetry(transaction);
    } else if (!rehearsed) {
      call.settings.count(Event.CONFLICT);
      call.contention().afterConflict(transaction.view.size(), transaction.identity.backoff());
    }
    transaction.clear();
    free(context);
    return call;
  }

  /** Blames the view's culprit, unless the attempt has a reason of its own to run again. */
  private static void recordConflict(ThreadContext context, @Nullable String ownReason) {
    Transaction transaction = context.transaction;
    Object subject = ownReason == null ? transaction.view.culprit : null;
    String reason =
        ownReason != null ? ownReason : subject != null ? "value changed" : "error in the engine";
    if (subject instanceof Condition condition) {
      reason = condition.reason();
      subject = condition.subject();
    }
    long wasted =
        context.isTimed() ? System.nanoTime() - context.startNanos : ConflictEvent.UNKNOWN;
    ConflictEvent.record(
        context.settings.name,
        reason,
        subject,
        wasted,
        transaction.view.size(),
        transaction.writes.size());
  }

  private static void countCommit(ThreadContext context) {
    Counters.countCommit(context.transaction.identity.writer);
    if (context.counters != null) {
      Slow.countCommit(context.counters);
    }
  }

  private static void free(ThreadContext context) {
    Transaction transaction = context.transaction;
    boolean anyChores = Chore.anyDue(transaction);
    if (transaction.call != null) {
      transaction.call = null;
    }
    transaction.outcome = RUNNING;
    context.callsLeft--;
    context.inCall = false;
    if (anyChores) {
      try {
        Slow.runChores(transaction);
      } catch (StackOverflowError e) {
        // The attempt has ended as it should, and the next one to end will do what is left.
      }
    }
  }

  @SuppressWarnings("serial")
  private static final class Slow extends OutOfLine {
    static void countCommit(Counters counters) {
      counters.add(Event.COMMIT);
    }

    static void runChores(Transaction transaction) {
      Chore.runAll(transaction);
    }
  }
}
