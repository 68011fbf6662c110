package dev.entente.engine;

import static dev.entente.engine.Transaction.COMMITTED;
import static dev.entente.engine.Transaction.CONFLICT;
import static dev.entente.engine.Transaction.RETRY;
import static dev.entente.engine.Transaction.RUNNING;

import org.jspecify.annotations.Nullable;

/** Runs a body until it commits or throws. */
public final class Runner {
  /** Runs between a commit becoming certain and becoming visible. */
  public interface Finale<R extends @Nullable Object, Y extends Exception> {
    void run(R result) throws Y;
  }

  private Runner() {}

  /** Runs an ordinary transaction, or joins the one that this thread is in. */
  public static <B, R extends @Nullable Object, X extends Exception> R run(
      Settings settings, B body, Invoker<B, R, X> invoker) throws X {
    Transaction transaction = Descriptors.current();
    if (transaction.inCall) {
      return Scopes.join(transaction, settings, body, invoker);
    }
    return Runner.<B, R, X, RuntimeException>drive(
        transaction, null, settings, body, invoker, null);
  }

  /** Runs a transaction of a kind that cannot join another. */
  public static <B, R extends @Nullable Object, X extends Exception, Y extends Exception>
      R runOutermost(
          Call.Kind kind,
          Settings settings,
          B body,
          Invoker<B, R, X> invoker,
          @Nullable Finale<R, Y> finale)
          throws X, Y {
    Transaction transaction = Descriptors.current();
    if (transaction.inCall) {
      throw transaction.user == null ? Misuse.startedByCallback() : Misuse.insideTransaction(kind);
    }
    return drive(transaction, new Call(transaction, kind), settings, body, invoker, finale);
  }

  @SuppressWarnings("LockOnNonEnclosingClassLiteral") // a call to Orphans could overflow too
  private static <B, R extends @Nullable Object, X extends Exception, Y extends Exception> R drive(
      Transaction transaction,
      @Nullable Call call,
      Settings settings,
      B body,
      Invoker<B, R, X> invoker,
      @Nullable Finale<R, Y> finale)
      throws X, Y {
    if (transaction.settings != settings) {
      transaction.settings = settings;
    }
    transaction.inCall = true;
    try {
      if (call != null) {
        transaction.small = false;
        transaction.call = call;
        call.start();
      }
      R result = attemptUntilCommitted(transaction, body, invoker);
      if (finale != null) {
        finalizeCommit(transaction, finale, result);
      }
      transaction.outcome = COMMITTED;
      end(transaction, null);
      return result;
    } catch (Throwable failure) {
      try {
        if (transaction.inCall) {
          fail(transaction, failure);
        }
      } finally {
        if (transaction.inCall) {
          // Even the clean-up ran out of stack or memory, so this block must call no method.
          transaction.callsLeft = 0;
          synchronized (Orphans.class) {
            transaction.nextOrphan = Orphans.first;
            Orphans.first = transaction;
          }
        }
      }
      throw failure;
    }
  }

  private static <B, R extends @Nullable Object, X extends Exception> R attemptUntilCommitted(
      Transaction transaction, B body, Invoker<B, R, X> invoker) throws X {
    Habits habits = transaction.lease.habits;
    Habits.Habit habit = habits == null ? null : habits.find(body.getClass());
    if (habit != null && habit.isTrusted() && transaction.call == null) {
      transaction.small = false;
      transaction.reads.switchOff();
    }
    while (true) {
      transaction.reads.moveHorizonTo(Clock.now());
      Handle handle = invoker.newHandle(transaction);
      try {
        R result = invoker.invoke(body, handle);
        handle.transaction = null;
        if (transaction.outcome == RUNNING && commit(transaction)) {
          learn(transaction, body, habit);
          return result;
        }
      } catch (Throwable thrown) {
        handle.transaction = null;
        if (transaction.outcome == RUNNING) {
          throw thrown;
        }
      }
      if (habit != null) {
        habit.record(/* neededLog= */ true);
      }
      OutOfLine.prepareRerun(transaction);
    }
  }

  private static void learn(Transaction transaction, Object body, Habits.@Nullable Habit habit) {
    if (habit != null) {
      habit.record(transaction.neededReadLog());
    } else if (transaction.reads.size() >= Habits.MIN_READS && !transaction.neededReadLog()) {
      transaction.lease.habits().start(body.getClass());
    }
  }

  private static boolean commit(Transaction transaction) {
    if (transaction.small) {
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
    Call call = transaction.call;
    boolean simple = true;
    if (call != null) {
      transaction.writes.requireScope(null);
      simple = !call.needsNegotiation();
    }
    if (simple && transaction.writes.size() == 0) {
      return true;
    }
    if (!transaction.reads.isOff()
        && ((simple && transaction.commit.tryAtOnce()) || new Negotiation(transaction).run())) {
      return true;
    }
    transaction.outcome = CONFLICT;
    return false;
  }

  private static <R extends @Nullable Object, Y extends Exception> void finalizeCommit(
      Transaction transaction, Finale<R, Y> finale, R result) throws Y {
    Computations computations = transaction.call().computations;
    if (computations != null) {
      computations.conclude(/* committed= */ true);
    }
    finale.run(result);
    transaction.commit.lockOwned();
    transaction.commit.decide(/* validate= */ false);
    transaction.commit.complete();
  }

  /** Rolls an attempt back, then waits or backs off. */
  static void prepareRerun(Transaction transaction) {
    Call call = transaction.call();
    boolean retried = transaction.outcome == RETRY && !transaction.reads.isOff();
    transaction.outcome = RUNNING;
    transaction.commit.giveBack();
    transaction.writes.clear();
    Hooks hooks = call.endAttempt(/* committed= */ false);
    if (hooks != null) {
      Descriptors.setAside(transaction, () -> hooks.run(/* committed= */ false, null));
    }
    if (retried) {
      call.awaitChange();
      transaction.view.clear();
    } else {
      transaction.count(Event.CONFLICT);
      int reads = transaction.view.size();
      transaction.view.clear();
      call.contention().afterConflict(reads);
    }
    call.beforeRerun();
  }

  private static void fail(Transaction transaction, Throwable failure) {
    if (transaction.settle()) {
      transaction.outcome = COMMITTED;
    }
    end(transaction, failure);
  }

  /** Frees the transaction for the next call, and only then runs the hooks, which may make one. */
  private static void end(Transaction transaction, @Nullable Throwable failure) {
    boolean committed = transaction.outcome == COMMITTED;
    Hooks hooks = null;
    if (!transaction.small) {
      if (transaction.call != null) {
        hooks = transaction.call.endAttempt(committed);
        transaction.call = null;
      }
      transaction.writes.clear();
      transaction.small = true;
    }
    transaction.view.clear();
    if (committed) {
      transaction.lease.countCommit();
    } else {
      transaction.count(Event.FAILURE);
    }
    transaction.outcome = RUNNING;
    transaction.callsLeft--;
    transaction.inCall = false;
    if (hooks != null) {
      hooks.run(committed, failure);
    }
  }
}
