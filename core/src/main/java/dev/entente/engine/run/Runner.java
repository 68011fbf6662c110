package dev.entente.engine.run;

import dev.entente.engine.cell.Slots;
import dev.entente.engine.kernel.Invoker;
import dev.entente.engine.support.OutOfLine;
import org.jspecify.annotations.Nullable;

/**
 * Runs a body until it commits or throws.
 *
 * <p>Between two {@linkplain Attempt attempts} the thread is in no transaction and holds nothing,
 * so its hooks may start transactions, and a sleeping thread keeps no logs.
 */
public final class Runner {
  /** Runs between a commit becoming certain and becoming visible. What it throws is rethrown. */
  public interface Finalization {
    void run(@Nullable Object result) throws Exception;
  }

  private Runner() {}

  /** Runs an ordinary transaction, or joins the one that this thread is in. */
  public static <B, R extends @Nullable Object, X extends Exception> R run(
      Settings settings, B body, Invoker<B, R, X> invoker) throws X {
    ThreadContext context = ThreadContexts.atHand();
    Object outcome =
        Rehearsal.ON || context == null || context.inCall || context.adopted != settings
            ? divert(settings, body, invoker)
            : Attempt.run(context, null, body, invoker);
    return outcome instanceof Invocation call ? rerun(call, body, invoker) : Slots.cast(outcome);
  }

  /** Runs a transaction of a kind that cannot join another. */
  public static <B, R extends @Nullable Object, X extends Exception> R runOutermost(
      EntryPoint entryPoint,
      Settings settings,
      B body,
      Invoker<B, R, X> invoker,
      @Nullable Finalization finalizer)
      throws X {
    ThreadContext context = ThreadContexts.current();
    Invocation call = new Invocation(entryPoint, settings, finalizer);
    if (!context.inCall) {
      return runCall(call, body, invoker);
    }
    if (Initializers.isOnStack()) {
      return Initializers.runApart(context, () -> runCall(call, body, invoker));
    }
    throw Nesting.refusal(context.transaction, entryPoint.method);
  }

  /** Runs something that no rollback could undo, and refuses to inside a transaction. */
  public static void outsideTransaction(String method, Runnable action) {
    ThreadContext context = ThreadContexts.running();
    if (context == null) {
      action.run();
    } else if (Initializers.isOnStack()) {
      Initializers.runApart(
          context,
          () -> {
            action.run();
            return action;
          });
    } else {
      throw Nesting.refusal(context.transaction, method);
    }
  }

  static <B, R extends @Nullable Object, X extends Exception> R runCall(
      Invocation call, B body, Invoker<B, R, X> invoker) throws X {
    Object outcome = divert(call, body, invoker);
    return outcome instanceof Invocation ? rerun(call, body, invoker) : Slots.cast(outcome);
  }

  /** The attempts are out of line, so that a sleeping virtual thread does not keep their frame. */
  private static <B, R extends @Nullable Object, X extends Exception> R rerun(
      Invocation call, B body, Invoker<B, R, X> invoker) throws X {
    Object outcome;
    do {
      call.betweenAttempts();
      outcome = divert(call, body, invoker);
    } while (outcome instanceof Invocation);
    return Slots.cast(outcome);
  }

  private static <B, R extends @Nullable Object, X extends Exception> @Nullable Object divert(
      Settings settings, B body, Invoker<B, R, X> invoker) throws X {
    return Slow.prepareAndAttempt(settings, body, invoker);
  }

  private static <B, R extends @Nullable Object, X extends Exception> @Nullable Object divert(
      Invocation call, B body, Invoker<B, R, X> invoker) throws X {
    return Slow.attempt(call, body, invoker);
  }

  @SuppressWarnings("serial")
  private static final class Slow extends OutOfLine {

    /** Makes a first attempt on a thread that is not ready for one. */
    static <B, R extends @Nullable Object, X extends Exception> @Nullable Object prepareAndAttempt(
        Settings settings, B body, Invoker<B, R, X> invoker) throws X {
      ThreadContext context = ThreadContexts.current();
      if (context.inCall) {
        return Nesting.nest(context, settings, body, invoker);
      }
      if (Rehearsal.ON) {
        return attempt(new Invocation(EntryPoint.ATOMICALLY, settings, null), body, invoker);
      }
      if (context.adopted != settings) {
        context.adopt(settings);
      }
      return Attempt.run(context, null, body, invoker);
    }

    static <B, R extends @Nullable Object, X extends Exception> @Nullable Object attempt(
        Invocation call, B body, Invoker<B, R, X> invoker) throws X {
      return Attempt.run(ThreadContexts.current(), call, body, invoker);
    }
  }
}
