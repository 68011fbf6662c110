package dev.entente.engine.run;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.diagnostics.EscalationEvent;
import dev.entente.engine.diagnostics.Event;
import dev.entente.engine.diagnostics.FlightRecording;
import dev.entente.engine.diagnostics.WaitEvent;
import dev.entente.engine.kernel.Call;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.snapshot.Snapshot;
import dev.entente.engine.support.Throwables;
import dev.entente.engine.waiting.NestedTimeouts;
import dev.entente.engine.waiting.WaitBudget;
import dev.entente.engine.waiting.Waiter;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/** A {@link Call} as the library makes it: with a way to wait, hooks, and diagnostics. */
final class Invocation extends Call {
  final EntryPoint entryPoint;
  final Settings settings;
  private final Runner.@Nullable Finalization finalizer;

  /** Stands for a call that holds no thread while it waits. See {@link Waiter}. */
  @Nullable Runnable wakeUp;

  /** Whether the next attempt to get to the end of its body is only a {@link Rehearsal}. */
  boolean rehearsing;

  boolean justRehearsed;

  private @Nullable WaitEvent sleepEvent;
  private @Nullable WaitBudget budget;
  private @Nullable Hooks hooks;

  /** Whether a class initializer has had to join this call, which is then irrevocable. */
  boolean joinedByInitializer;

  /** Non-null between an attempt that retried and the next. */
  private @Nullable Waiter waiter;

  /** The last waiter, until the call has had the turn that it was woken for. */
  private @Nullable Waiter woken;

  Invocation(EntryPoint entryPoint, Settings settings, Runner.@Nullable Finalization finalizer) {
    this.entryPoint = entryPoint;
    this.settings = settings;
    this.finalizer = finalizer;
    this.rehearsing = Rehearsal.ON && !entryPoint.runsOnce;
  }

  static Invocation of(Transaction transaction) {
    return (Invocation) transaction.call();
  }

  @Override
  public boolean runsOnce() {
    return entryPoint.runsOnce;
  }

  @Override
  protected boolean isIrrevocable() {
    return entryPoint == EntryPoint.IRREVOCABLY;
  }

  WaitBudget budget() {
    if (budget == null) {
      budget = new WaitBudget(settings);
    }
    return budget;
  }

  NestedTimeouts nestedTimeouts() {
    WaitBudget own = budget();
    if (own.nested == null) {
      own.nested = add(new NestedTimeouts());
    }
    return own.nested;
  }

  @Nullable NestedTimeouts nestedTimeoutsIfAny() {
    return budget == null ? null : budget.nested;
  }

  Hooks hooks() {
    if (hooks == null) {
      hooks = add(new Hooks());
    }
    return hooks;
  }

  /** Returns what to run when the commit of this result is certain, if anything. */
  @Nullable Runnable finalizerFor(@Nullable Object result) {
    Runner.Finalization action = finalizer;
    if (action == null) {
      return null;
    }
    return () -> {
      try {
        action.run(result);
      } catch (Exception e) {
        throw Throwables.<RuntimeException>rethrow(e);
      }
    };
  }

  @Override
  public void beginAttempt(Transaction next) {
    super.beginAttempt(next);
    if (entryPoint == EntryPoint.SNAPSHOT) {
      Snapshot.openIn(this);
    }
    if (budget != null) {
      budget.beginAttempt();
    }
  }

  @Override
  protected void await(
      CountDownLatch latch, @Nullable Cell cell, boolean timed, boolean interruptible) {
    if (latch.getCount() == 0) {
      return;
    }
    beforeBlocking();
    WaitEvent event = startEvent(cell == null ? "queued to run alone" : "held by another");
    try {
      budget().await(latch, timed, interruptible);
    } finally {
      if (event != null) {
        event.finish(cell == null ? List.of() : List.of(cell));
      }
    }
  }

  private @Nullable WaitEvent startEvent(String reason) {
    return FlightRecording.isReady() ? WaitEvent.start(settings.name, reason) : null;
  }

  @Override
  protected void beforeBlocking() {
    passOnTurn();
    HandOffs.runNow();
  }

  /** Lets the next waiter go, if this call was woken for its turn. */
  private void passOnTurn() {
    if (woken != null) {
      woken.passOn();
      woken = null;
    }
  }

  @Override
  protected void escalated(int conflicts, boolean boundReached) {
    if (!boundReached) {
      settings.count(Event.ESCALATION);
    }
    if (FlightRecording.isReady()) {
      EscalationEvent.record(settings.name, conflicts, boundReached);
    }
  }

  void afterRetry(Transaction retried) {
    passOnTurn();
    for (int i = 0; i < barriers().size(); i++) {
      barriers().get(i).beforeWait(retried);
    }
    waiter = new Waiter(budget().since(), wakeUp);
    retried.view.forEachDependency(waiter);
  }

  /** Gets ready for the next attempt, and sleeps until then after a retry. */
  void betweenAttempts() {
    try {
      Waiter sleeper = prepareRerun();
      if (sleeper != null) {
        HandOffs.runNow();
        sleeper.parkUntilDue(budget());
        stopWaiting();
      }
    } catch (Throwable failure) {
      giveUp();
      throw failure;
    }
  }

  /**
   * Runs the rollback hooks. Then returns the waiter after a retry, or backs off after a conflict.
   */
  @Nullable Waiter prepareRerun() {
    if (hooks != null || wasObserved()) {
      beforeBlocking();
      if (hooks != null) {
        awaitBarriers();
      }
      afterAttempt(/* committed= */ false, null);
    }
    if (waiter == null) {
      contention().backOff();
    } else {
      waiter.requireWakeable(budget());
      settings.count(Event.WAIT);
      sleepEvent = startEvent("retry");
    }
    return waiter;
  }

  /** Ends a call between two attempts. */
  void giveUp() {
    endWaiting();
    settings.count(Event.FAILURE);
    HandOffs.runIfOutside();
    awaitBarriers();
  }

  void stopWaiting() {
    if (waiter != null) {
      waiter.leave();
      woken = waiter;
      waiter = null;
      WaitEvent event = sleepEvent;
      sleepEvent = null;
      if (event != null) {
        event.finish(woken.watchedCells());
      }
    }
  }

  /** If an error cuts this short, call it again. */
  void endWaiting() {
    stopWaiting();
    passOnTurn();
  }

  /**
   * Outside the transaction, waits for the attempt's observers and then runs its hooks.
   *
   * @param failure the exception on its way to the caller, to which any others are added; if there
   *     is none, the first of those is thrown
   */
  void afterAttempt(boolean committed, @Nullable Throwable failure) {
    Hooks due = hooks;
    hooks = null;
    Throwable first =
        wasObserved() ? Throwables.runCollecting(this::awaitObservers, failure) : failure;
    if (due != null) {
      first = due.run(committed, first);
    }
    if (first != null && failure == null) {
      throw Throwables.<RuntimeException>rethrow(first);
    }
  }
}
