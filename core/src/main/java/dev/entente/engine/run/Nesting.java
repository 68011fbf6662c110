package dev.entente.engine.run;

import static dev.entente.engine.kernel.Transaction.RETRY;
import static dev.entente.engine.kernel.Transaction.RUNNING;

import dev.entente.engine.kernel.Blocks;
import dev.entente.engine.kernel.Call;
import dev.entente.engine.kernel.Handle;
import dev.entente.engine.kernel.Invoker;
import dev.entente.engine.kernel.Recorder;
import dev.entente.engine.kernel.SelfWaitException;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.kernel.WriteLog;
import dev.entente.engine.waiting.NestedTimeouts;
import dev.entente.engine.waiting.WaitBudget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Transactions inside transactions, and choices between alternatives. */
public final class Nesting {
  private Nesting() {}

  /** Joins the thread's transaction, unless a class initializer has come between the two. */
  static <B, R extends @Nullable Object, X extends Exception> R nest(
      ThreadContext outer, Settings settings, B body, Invoker<B, R, X> invoker) throws X {
    Transaction transaction = outer.transaction;
    if (transaction.user == null
        ? Initializers.isOnStack()
        : !isJoinedByInitializer(transaction) && Initializers.isLikelyOnStack(outer, body)) {
      Invocation call = new Invocation(EntryPoint.ATOMICALLY, settings, null);
      try {
        return Initializers.runApart(outer, () -> Runner.runCall(call, body, invoker));
      } catch (SelfWaitException e) {
        // An irrevocable body cannot give up what it has read, but is not rerun either: join it.
        if (!e.cameFrom(call) || transaction.user == null) {
          throw e;
        }
        Invocation.of(transaction).joinedByInitializer = true;
      }
    }
    return join(transaction, settings, body, invoker);
  }

  /**
   * If so, the initializer's later transactions must join too, or they would not see its writes.
   */
  private static boolean isJoinedByInitializer(Transaction transaction) {
    return transaction.call instanceof Invocation call && call.joinedByInitializer;
  }

  /** Returns the exception for a call that may not be made inside this transaction. */
  static IllegalStateException refusal(Transaction outer, String method) {
    if (outer.user == null) {
      return new IllegalStateException(
          "A transaction cannot be started by a finalizer, a deferred function or a predicate, since"
              + " it could wait for ever for the one that called it. Use peek, or start it in"
              + " afterCommit.");
    }
    return new IllegalStateException(
        method
            + " cannot be called inside a transaction, because the outer one might run again or"
            + " roll back. Make it the outermost call, or move it to afterCommit.");
  }

  /** Runs a nested transaction. Its timeout, if it has one, limits the waits that it causes. */
  private static <B, R extends @Nullable Object, X extends Exception> R join(
      Transaction transaction, Settings settings, B body, Invoker<B, R, X> invoker) throws X {
    if (transaction.user == null) {
      throw refusal(transaction, EntryPoint.ATOMICALLY.method);
    }
    transaction.requireRunning();
    Handle handle = Blocks.handle(transaction, invoker);
    long timeout = settings.timeoutNanos();
    if (timeout == WaitBudget.FOREVER) {
      return Blocks.run(transaction, handle, body, invoker);
    }
    NestedTimeouts timeouts = Invocation.of(transaction).nestedTimeouts();
    NestedTimeouts.Account account = start(transaction, body.getClass(), timeout);
    int waiting = timeouts.waitingCount();
    try {
      return Blocks.run(transaction, handle, body, invoker);
    } catch (Throwable thrown) {
      if (transaction.outcome != RETRY) {
        throw thrown;
      }
      Recorder.spoil(transaction);
      if (!timeouts.tryWait(account)) {
        timeouts.excuseFrom(waiting);
        transaction.outcome = RUNNING;
        throw settings.timedOut();
      }
      throw thrown;
    }
  }

  /**
   * A replay of an enclosing block counts the start too, so that later ones keep their accounts.
   */
  private static NestedTimeouts.Account start(
      Transaction transaction, Class<?> body, long timeout) {
    Recorder recorder = transaction.recorder();
    if (recorder != null) {
      recorder.addEffect(again -> start(again, body, timeout));
    }
    return Invocation.of(transaction).nestedTimeouts().start(body, timeout);
  }

  /** Returns the result of the first choice that does not retry, and retries if all do. */
  public static <B, R extends @Nullable Object, X extends Exception> R firstOf(
      Handle handle, List<? extends B> choices, Invoker<B, R, X> invoker) throws X {
    Transaction transaction = Transaction.of(handle);
    transaction.requireRunning();
    if (choices.isEmpty()) {
      throw Control.retry(transaction);
    }
    Invocation call = Invocation.of(transaction);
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
      WriteLog.Scope scope = transaction.writes.scope();
      call.alternatives++;
      try {
        return Blocks.run(transaction, handle, choices.get(i), invoker);
      } catch (Throwable thrown) {
        if (transaction.outcome != RETRY) {
          throw thrown;
        }
        // First, or an overflow below would pass for a retry of the whole transaction.
        transaction.outcome = RUNNING;
        if (transaction.writes.scope() != scope) {
          throw thrown; // Undoing the choice ran out of stack or memory.
        }
      } finally {
        call.alternatives--;
      }
    }
    return Blocks.run(transaction, handle, choices.get(last), invoker);
  }
}
