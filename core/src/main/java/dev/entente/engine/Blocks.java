package dev.entente.engine;

import static dev.entente.engine.Transaction.RETRY;
import static dev.entente.engine.Transaction.RUNNING;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs a block inside a body, so that its writes, hooks and deferred values can be undone alone.
 * Its reads are never undone, since what the body does next depends on them.
 */
public final class Blocks {
  /** The state of an attempt at the start of a block. */
  record Savepoint(WriteLog.Mark writes, int hooks, int computations, int replaced) {}

  private Blocks() {}

  /** Runs a nested transaction. Its timeout, if it has one, limits the waits that it causes. */
  static <B, R extends @Nullable Object, X extends Exception> R join(
      Transaction transaction, Settings settings, B body, Invoker<B, R, X> invoker) throws X {
    if (transaction.user == null) {
      throw Misuse.startedByCallback();
    }
    transaction.requireRunning();
    Call call = transaction.call();
    if (call.nestedHandle == null) {
      call.nestedHandle = invoker.newHandle(transaction);
    }
    long timeout = settings.timeoutNanos();
    if (timeout == WaitBudget.FOREVER) {
      return run(transaction, call.nestedHandle, body, invoker);
    }
    NestedTimeouts timeouts = call.budget().nested();
    NestedTimeouts.Account account = timeouts.start(body, timeout);
    int waiting = timeouts.waitingCount();
    try {
      return run(transaction, call.nestedHandle, body, invoker);
    } catch (Throwable thrown) {
      if (transaction.outcome != RETRY) {
        throw thrown;
      }
      transaction.spoilTrace();
      if (!timeouts.tryWait(account)) {
        timeouts.excuseFrom(waiting);
        transaction.outcome = RUNNING;
        throw settings.timedOut();
      }
      throw thrown;
    }
  }

  /** Returns the result of the first choice that does not retry, and retries if all do. */
  public static <B, R extends @Nullable Object, X extends Exception> R firstOf(
      Handle handle, List<? extends B> choices, Invoker<B, R, X> invoker) throws X {
    Transaction transaction = Transaction.of(handle);
    transaction.requireRunning();
    if (choices.isEmpty()) {
      throw Control.retry(transaction);
    }
    Call call = transaction.call();
    NestedTimeouts timeouts = call.nestedTimeoutsIfAny();
    int waiting = timeouts == null ? 0 : timeouts.waitingCount();
    try {
      return tryEach(transaction, handle, choices, invoker);
    } finally {
      timeouts = call.nestedTimeoutsIfAny();
      if (timeouts != null && transaction.outcome != RETRY) {
        timeouts.excuseFrom(waiting);
      }
    }
  }

  private static <B, R extends @Nullable Object, X extends Exception> R tryEach(
      Transaction transaction, Handle handle, List<? extends B> choices, Invoker<B, R, X> invoker)
      throws X {
    Call call = transaction.call();
    int last = choices.size() - 1;
    for (int i = 0; i < last; i++) {
      int replaced = replaced(transaction);
      WriteLog.Mark scope = transaction.writes.scope();
      call.alternatives++;
      try {
        return run(transaction, handle, choices.get(i), invoker);
      } catch (Throwable thrown) {
        if (transaction.outcome != RETRY) {
          throw thrown;
        }
        // First, or an overflow below would pass for a retry of the whole transaction.
        transaction.outcome = RUNNING;
        if (transaction.writes.scope() != scope) {
          throw thrown; // Undoing the choice ran out of stack or memory.
        }
        if (replaced(transaction) > replaced) {
          throw transaction.conflict(); // Its cells would stay locked, and be stamped unchanged.
        }
      } finally {
        call.alternatives--;
      }
    }
    return run(transaction, handle, choices.get(last), invoker);
  }

  /** Runs a block, and undoes it if it ends in any way but a return with no signal swallowed. */
  static <B, R extends @Nullable Object, X extends Exception> R run(
      Transaction transaction, Handle handle, B block, Invoker<B, R, X> invoker) throws X {
    Savepoint savepoint = enter(transaction);
    try {
      R result = invoker.invoke(block, handle);
      transaction.requireRunning();
      keep(transaction, savepoint);
      return result;
    } catch (Throwable thrown) {
      undo(transaction, savepoint, /* compensate= */ true);
      throw thrown;
    }
  }

  static Savepoint enter(Transaction transaction) {
    Call call = transaction.call();
    Savepoint savepoint =
        new Savepoint(
            transaction.writes.enterScope(),
            call.hooks == null ? 0 : call.hooks.size(),
            call.computations == null ? 0 : call.computations.size(),
            replaced(transaction));
    if (call.trace != null) {
      call.trace.enter(savepoint);
    }
    return savepoint;
  }

  /** The number of writes that a direct attempt has made in place. */
  private static int replaced(Transaction transaction) {
    return transaction.hasRead ? transaction.direct().undo.size : 0;
  }

  static void keep(Transaction transaction, Savepoint savepoint) {
    transaction.writes.keepScope(savepoint.writes);
    Trace trace = transaction.trace();
    if (trace != null) {
      trace.keep(savepoint);
    }
  }

  /** Undoes a block. Its rollback hooks become due if {@code compensate}, or else are dropped. */
  static void undo(Transaction transaction, Savepoint savepoint, boolean compensate) {
    Call call = transaction.call();
    if (call.hooks != null) {
      call.hooks.undoFrom(savepoint.hooks, compensate);
    }
    if (call.computations != null) {
      call.computations.abandonFrom(savepoint.computations);
    }
    if (call.trace != null) {
      call.trace.undo(savepoint, compensate);
    }
    if (transaction.hasRead) {
      transaction.direct().undo.restoreFrom(savepoint.replaced);
    }
    // Last, because it is what tells the commit that the scope was closed.
    transaction.writes.undoScope(savepoint.writes);
  }
}
