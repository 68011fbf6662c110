package dev.entente.engine.run;

import dev.entente.engine.kernel.Invoker;
import dev.entente.engine.kernel.Participant;
import dev.entente.engine.waiting.Waiter;
import org.jspecify.annotations.Nullable;

/** A call that its owner takes step by step, on any thread, and that never sleeps after a retry. */
public final class SteppedCall {
  private final Invocation call;
  private @Nullable Waiter waiter;

  /**
   * Makes a call.
   *
   * @param wakeUp runs when a wait may be over; it runs inside a commit, so it must not wait
   * @param participant hears of each attempt
   */
  public SteppedCall(Settings settings, Runnable wakeUp, Participant participant) {
    call = new Invocation(EntryPoint.ATOMICALLY, settings, null);
    call.wakeUp = wakeUp;
    call.add(participant);
  }

  /** Makes an attempt. Returns its result, or else this object if the body must run again. */
  public <B, R extends @Nullable Object, X extends Exception> @Nullable Object attempt(
      B body, Invoker<B, R, X> invoker) throws X {
    Object outcome = Attempt.run(ThreadContexts.current(), call, body, invoker);
    if (!(outcome instanceof Invocation)) {
      return outcome;
    }
    try {
      waiter = call.prepareRerun();
      return this;
    } catch (Throwable failure) {
      giveUp();
      throw failure;
    }
  }

  /** Returns 0 if it is time for an attempt, or else how long to wait unless woken. */
  public long nanosUntilDue() {
    try {
      long nanos = waiter == null ? 0 : waiter.nanosUntilDue(call.budget());
      if (nanos == 0) {
        waiter = null;
        call.stopWaiting();
      }
      return nanos;
    } catch (Throwable failure) {
      giveUp();
      throw failure;
    }
  }

  /** Ends the call between two attempts, and passes on any turn that it was woken for. */
  public void giveUp() {
    waiter = null;
    call.giveUp();
  }
}
