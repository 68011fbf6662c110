package dev.entente.engine;

import org.jspecify.annotations.Nullable;

/**
 * Runs a body until it commits or throws.
 *
 * <p>Between two {@linkplain Attempt attempts} the thread is in no transaction and holds nothing,
 * so its hooks may start transactions, and a sleeping thread keeps no logs.
 */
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
    Object result =
        Attempt.<B, R, X, RuntimeException>run(transaction, null, settings, body, invoker, null);
    if (result != Attempt.RERUN) {
      return Slots.cast(result);
    }
    return Runner.<B, R, X, RuntimeException>rerun(transaction.detachCall(), body, invoker, null);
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
    Call call = new Call(kind, settings);
    Object result = Attempt.run(transaction, call, settings, body, invoker, finale);
    if (result != Attempt.RERUN) {
      return Slots.cast(result);
    }
    return rerun(transaction.detachCall(), body, invoker, finale);
  }

  private static <B, R extends @Nullable Object, X extends Exception, Y extends Exception> R rerun(
      Call call, B body, Invoker<B, R, X> invoker, @Nullable Finale<R, Y> finale) throws X, Y {
    while (true) {
      call.betweenAttempts();
      Transaction transaction = Descriptors.current();
      Object result = Attempt.run(transaction, call, call.settings, body, invoker, finale);
      if (result != Attempt.RERUN) {
        return Slots.cast(result);
      }
      transaction.detachCall();
    }
  }
}
