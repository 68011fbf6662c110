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
    Transaction transaction = ThreadContexts.atHand();
    if (transaction == null || transaction.inCall || transaction.adopted != settings) {
      Object outcome = divert(settings, body, invoker);
      return outcome instanceof Call call ? rerun(call, body, invoker) : Slots.cast(outcome);
    }
    return finish(transaction, Attempt.run(transaction, null, body, invoker), body, invoker);
  }

  private static <B, R extends @Nullable Object, X extends Exception> @Nullable Object divert(
      Settings settings, B body, Invoker<B, R, X> invoker) throws X {
    return OutOfLine.prepareAndRun(settings, body, invoker);
  }

  private static <B, R extends @Nullable Object, X extends Exception> @Nullable Object divert(
      Call call, B body, Invoker<B, R, X> invoker) throws X {
    return OutOfLine.attemptAgain(call, body, invoker);
  }

  /**
   * Makes a first attempt on a thread that is not ready for one. Returns its result, or else the
   * {@link Call} to rerun, so that a sleeping virtual thread does not keep these frames.
   */
  static <B, R extends @Nullable Object, X extends Exception> @Nullable Object prepareAndRun(
      Settings settings, B body, Invoker<B, R, X> invoker) throws X {
    Transaction transaction = ThreadContexts.current();
    if (transaction.inCall) {
      return nest(transaction, settings, body, invoker);
    }
    if (transaction.adopted != settings) {
      transaction.adopt(settings);
    }
    Object result = Attempt.run(transaction, null, body, invoker);
    return result == Attempt.RERUN ? transaction.detachCall() : result;
  }

  /** Joins the thread's transaction, unless a class initializer has come between the two. */
  private static <B, R extends @Nullable Object, X extends Exception> R nest(
      Transaction outer, Settings settings, B body, Invoker<B, R, X> invoker) throws X {
    if (outer.user == null ? Initializers.isOnStack() : Initializers.isLikelyOnStack(outer, body)) {
      Call call = new Call(Call.Kind.ORDINARY, settings, null);
      try {
        return Initializers.runApart(outer, call, body, invoker);
      } catch (Initializers.Deadlock deadlock) {
        // An irrevocable body cannot give up what it has read, but is not rerun either: join it.
        if (deadlock.call != call || outer.user == null) {
          throw deadlock;
        }
      }
    }
    return Blocks.join(outer, settings, body, invoker);
  }

  /** Runs a transaction of a kind that cannot join another. */
  public static <B, R extends @Nullable Object, X extends Exception> R runOutermost(
      Call.Kind kind, Settings settings, B body, Invoker<B, R, X> invoker, @Nullable Finale finale)
      throws X {
    Transaction transaction = ThreadContexts.current();
    Call call = new Call(kind, settings, finale);
    if (!transaction.inCall) {
      return runCall(call, body, invoker);
    }
    if (Initializers.isOnStack()) {
      return Initializers.runApart(transaction, call, body, invoker);
    }
    throw transaction.user == null ? Misuse.startedByCallback() : Misuse.insideTransaction(kind);
  }

  static <B, R extends @Nullable Object, X extends Exception> R runCall(
      Call call, B body, Invoker<B, R, X> invoker) throws X {
    Transaction transaction = ThreadContexts.current();
    return finish(transaction, Attempt.run(transaction, call, body, invoker), body, invoker);
  }

  /** Returns the result of the call, given that of its first attempt. */
  private static <B, R extends @Nullable Object, X extends Exception> R finish(
      Transaction transaction, @Nullable Object result, B body, Invoker<B, R, X> invoker) throws X {
    return result == Attempt.RERUN
        ? rerun(transaction.detachCall(), body, invoker)
        : Slots.cast(result);
  }

  /** The attempts are out of line, so that a sleeping virtual thread does not keep their frame. */
  private static <B, R extends @Nullable Object, X extends Exception> R rerun(
      Call call, B body, Invoker<B, R, X> invoker) throws X {
    Object result;
    do {
      call.betweenAttempts();
      result = divert(call, body, invoker);
    } while (result == Attempt.RERUN);
    return Slots.cast(result);
  }

  static <B, R extends @Nullable Object, X extends Exception> @Nullable Object attemptAgain(
      Call call, B body, Invoker<B, R, X> invoker) throws X {
    Transaction transaction = ThreadContexts.current();
    Object result = Attempt.run(transaction, call, body, invoker);
    if (result == Attempt.RERUN) {
      transaction.detachCall();
    }
    return result;
  }
}
