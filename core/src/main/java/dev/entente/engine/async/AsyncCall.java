package dev.entente.engine.async;

import dev.entente.engine.cell.Slots;
import dev.entente.engine.kernel.Invoker;
import dev.entente.engine.kernel.Participant;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.run.Control;
import dev.entente.engine.run.HandOffs;
import dev.entente.engine.run.Runner;
import dev.entente.engine.run.Settings;
import dev.entente.engine.run.SteppedCall;
import dev.entente.engine.support.SpinWait;
import dev.entente.engine.support.Workers;
import dev.entente.engine.waiting.WaitBudget;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A call that runs on an executor, and holds no thread while it waits.
 *
 * <p>One thread at a time owns the {@link SteppedCall}: the executor's while the state is {@code
 * RUNNING} or {@code COMMITTING}, and otherwise whichever moves the state to {@code STOPPED}. The
 * state is guarded by this object's monitor, inside which nothing else is called.
 */
public final class AsyncCall<B, R extends @Nullable Object, X extends Exception>
    implements Participant {
  private enum State {
    /** It is on its way to the executor. */
    QUEUED,
    RUNNING,
    /** A try at the commit is under way. It waits for no other transaction. */
    COMMITTING,
    WAITING,
    /** The outcome is settled, and the executor's thread is about to give it to the future. */
    DECIDED,
    /** It will never commit. */
    STOPPED
  }

  private final Executor executor;
  private final B body;
  private final Invoker<B, R, X> invoker;
  private final SteppedCall call;
  private final Outcome<R> future = new Outcome<>(this::tryStop);

  private State state = State.QUEUED;

  /** Whether a wake-up has come since the call last looked whether its wait was over. */
  private boolean signalled;

  /** Completes when the present wait's time is up. */
  private @Nullable CompletableFuture<Boolean> timer;

  private AsyncCall(Settings settings, Executor executor, B body, Invoker<B, R, X> invoker) {
    this.executor = executor;
    this.body = body;
    this.invoker = invoker;
    this.call = new SteppedCall(settings, this::wake, this);
  }

  public static <B, R extends @Nullable Object, X extends Exception> CompletableFuture<R> start(
      Settings settings, Executor executor, B body, Invoker<B, R, X> invoker) {
    AsyncCall<B, R, X> async = new AsyncCall<>(settings, executor, body, invoker);
    Runner.outsideTransaction("Stm.atomicallyAsync", async::submit);
    return async.future;
  }

  private void submit() {
    try {
      executor.execute(this::run);
    } catch (StackOverflowError overflow) {
      throw overflow; // No refusal: the hand-off is made again when the thread has more stack.
    } catch (Throwable rejection) {
      if (move(State.QUEUED, State.STOPPED)) {
        cleanUp();
        future.fail(rejection);
      }
    }
  }

  private void run() {
    // An executor may run a task at once, on a thread that is in the middle of a transaction.
    if (HandOffs.postpone(this::run) || !move(State.QUEUED, State.RUNNING)) {
      return;
    }
    Workers.noteServing(executor);
    Object result = call;
    try {
      while (result == call) {
        if (!awaitTurn()) {
          return;
        }
        result = call.attempt(body, invoker);
      }
    } catch (Throwable thrown) {
      cancelTimer();
      if (decide()) {
        future.fail(thrown);
      }
      return;
    }
    future.succeed(Slots.cast(result));
  }

  /**
   * Returns true if it is time for an attempt, and false if this thread no longer owns the call.
   */
  private boolean awaitTurn() {
    while (startLooking()) {
      long nanos = call.nanosUntilDue();
      if (nanos == 0) {
        cancelTimer();
        return true;
      }
      if (nanos != WaitBudget.FOREVER && (timer == null || timer.isDone())) {
        startTimer(nanos);
      }
      if (trySleep()) {
        return false;
      }
    }
    cleanUp();
    return false;
  }

  private synchronized boolean startLooking() {
    signalled = false;
    return state == State.RUNNING;
  }

  private synchronized boolean trySleep() {
    return !signalled && move(State.RUNNING, State.WAITING);
  }

  private void wake() {
    synchronized (this) {
      signalled = true;
      if (!move(State.WAITING, State.QUEUED)) {
        return;
      }
    }
    try {
      HandOffs.add(this::submit);
    } catch (Throwable overflow) {
      move(State.QUEUED, State.WAITING); // So that the next wake-up tries again.
      throw overflow;
    }
  }

  /** The JDK's own timer thread keeps the time, and only hands the call to its executor. */
  @SuppressWarnings("FutureReturnValueIgnored") // the action throws nothing
  private void startTimer(long nanos) {
    timer = new CompletableFuture<>();
    timer.thenAccept(
        expired -> {
          if (expired) {
            wake();
            HandOffs.runIfOutside();
          }
        });
    timer.completeOnTimeout(true, nanos, TimeUnit.NANOSECONDS);
  }

  private void cancelTimer() {
    if (timer != null) {
      timer.complete(false);
      timer = null;
    }
  }

  private void cleanUp() {
    cancelTimer();
    call.giveUp();
  }

  /** Makes sure that the call never commits, unless it is too late. */
  private boolean tryStop() {
    for (int tries = 0; ; tries++) {
      State was;
      synchronized (this) {
        was = state;
        if (was != State.COMMITTING && was != State.DECIDED) {
          state = State.STOPPED;
        }
      }
      if (was == State.QUEUED || was == State.WAITING) {
        HandOffs.add(this::cleanUp);
        HandOffs.runIfOutside();
      }
      // The commit could be waiting for the caller's own transaction.
      if (was != State.COMMITTING || Control.inTransaction()) {
        return was != State.COMMITTING && was != State.DECIDED;
      }
      SpinWait.forLock(tries);
    }
  }

  @Override
  public boolean outlastsAttempt() {
    return true;
  }

  @Override
  public void beginTry() {
    if (future.isDone() || !move(State.RUNNING, State.COMMITTING)) {
      throw new CancellationException();
    }
  }

  @Override
  public void endTry() {
    move(State.COMMITTING, State.RUNNING);
  }

  @Override
  public void endAttempt(int outcome) {
    move(State.COMMITTING, outcome == Transaction.COMMITTED ? State.DECIDED : State.RUNNING);
  }

  private synchronized boolean move(State from, State to) {
    if (state != from) {
      return false;
    }
    state = to;
    return true;
  }

  /** Returns false if whoever stopped the call is completing the future. */
  private synchronized boolean decide() {
    if (state == State.STOPPED) {
      return false;
    }
    state = State.DECIDED;
    return true;
  }
}
