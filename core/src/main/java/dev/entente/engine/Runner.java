package dev.entente.engine;

import org.jspecify.annotations.Nullable;

/**
 * Runs a body until it commits or throws.
 *
 * <p>Between two {@linkplain Attempt attempts} the thread is in no transaction and holds nothing,
 * so its hooks may start transactions, and a sleeping thread keeps no logs.
 */
public final class Runner {
  /** Runs between a commit becoming certain and becoming visible. What it throws is rethrown. */
  public interface Finale {
    void run(@Nullable Object result) throws Exception;
  }

  private Runner() {}

  /** Runs an ordinary transaction, or joins the one that this thread is in. */
  public static <B, R extends @Nullable Object, X extends Exception> R run(
      Settings settings, B body, Invoker<B, R, X> invoker) throws X {
    Transaction transaction = Descriptors.atHand();
    return transaction == null || transaction.inCall || transaction.adopted != settings
        ? OutOfLine.prepareAndRun(settings, body, invoker)
        : run(transaction, null, body, invoker);
  }

  static <B, R extends @Nullable Object, X extends Exception> R prepareAndRun(
      Settings settings, B body, Invoker<B, R, X> invoker) throws X {
    Transaction transaction = Descriptors.current();
    if (transaction.inCall) {
      return Scopes.join(transaction, settings, body, invoker);
    }
    if (transaction.adopted != settings) {
      transaction.adopt(settings);
    }
    return run(transaction, null, body, invoker);
  }

  /** Runs a transaction of a kind that cannot join another. */
  public static <B, R extends @Nullable Object, X extends Exception> R runOutermost(
      Call.Kind kind, Settings settings, B body, Invoker<B, R, X> invoker, @Nullable Finale finale)
      throws X {
    Transaction transaction = Descriptors.current();
    if (transaction.inCall) {
      throw transaction.user == null ? Misuse.startedByCallback() : Misuse.insideTransaction(kind);
    }
    return run(transaction, new Call(kind, settings, finale), body, invoker);
  }

  private static <B, R extends @Nullable Object, X extends Exception> R run(
      Transaction transaction, @Nullable Call call, B body, Invoker<B, R, X> invoker) throws X {
    Object result = Attempt.run(transaction, call, body, invoker);
    return result == Attempt.RERUN
        ? OutOfLine.rerun(transaction.detachCall(), body, invoker)
        : Slots.cast(result);
  }

  static <B, R extends @Nullable Object, X extends Exception> R rerun(
      Call call, B body, Invoker<B, R, X> invoker) throws X {
    while (true) {
      call.betweenAttempts();
      Transaction transaction = Descriptors.current();
      Object result = Attempt.run(transaction, call, body, invoker);
      if (result != Attempt.RERUN) {
        return Slots.cast(result);
      }
      transaction.detachCall();
    }
  }
}
