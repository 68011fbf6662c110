package dev.entente.engine;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The state that only some calls need, each part made on first use. A call that commits at once and
 * only reads and writes has none, so it has none to clean up.
 */
public final class Call {
  /** The entry point that a call came through. */
  public enum Kind {
    ORDINARY("Stm.atomically", false),
    FINALIZED("Stm.atomicallyWith", false),
    SNAPSHOT("Stm.snapshot", true),
    IRREVOCABLE("Stm.irrevocably", true);

    final String entryPoint;
    final boolean runsOnce;

    Kind(String entryPoint, boolean runsOnce) {
      this.entryPoint = entryPoint;
      this.runsOnce = runsOnce;
    }
  }

  final Kind kind;
  final Settings settings;
  final Runner.@Nullable Finale finale;

  // These last for the whole call, or until it waits.
  @Nullable Contention contention;
  private @Nullable WaitBudget budget;
  private @Nullable Reuse reuse;

  // These last for one attempt.
  @Nullable Transaction transaction;
  @Nullable Snapshot snapshot;
  @Nullable Computations computations;
  @Nullable Pins pins;
  @Nullable Trace trace;
  @Nullable Hooks hooks;
  @Nullable Handle nestedHandle;

  /** The timeout or the interrupt that ended a wait in the middle of an operation. */
  @Nullable RuntimeException failure;

  /** How many enclosing choices have another alternative to try after a retry. */
  int alternatives;

  /** Non-null between an attempt that retried and the next. */
  private @Nullable Waiter waiter;

  /** The last waiter, until the call has had the turn that it was woken for. */
  private @Nullable Waiter woken;

  Call(Kind kind, Settings settings, Runner.@Nullable Finale finale) {
    this.finale = finale;
    this.kind = kind;
    this.settings = settings;
  }

  Transaction transaction() {
    return Objects.requireNonNull(transaction);
  }

  Contention contention() {
    if (contention == null) {
      contention = new Contention(this);
    }
    return contention;
  }

  WaitBudget budget() {
    if (budget == null) {
      budget = new WaitBudget(settings);
    }
    return budget;
  }

  @Nullable NestedTimeouts nestedTimeoutsIfAny() {
    return budget == null ? null : budget.nested;
  }

  Reuse reuse() {
    if (reuse == null) {
      reuse = new Reuse();
    }
    return reuse;
  }

  Computations computations() {
    if (computations == null) {
      computations = new Computations(transaction());
    }
    return computations;
  }

  Hooks hooks() {
    if (hooks == null) {
      hooks = new Hooks();
    }
    return hooks;
  }

  void beginAttempt(Transaction next) {
    transaction = next;
    next.adopt(settings);
    if (kind == Kind.SNAPSHOT) {
      snapshot = new Snapshot();
      next.mode = Transaction.GENERAL;
      snapshot.open();
    } else if (contention != null || kind == Kind.IRREVOCABLE) {
      contention().beginAttempt();
    }
    if (budget != null) {
      budget.beginAttempt();
    }
    if (reuse != null) {
      reuse.beginAttempt();
    }
  }

  void releasePins() {
    if (pins != null) {
      pins.release();
      pins = null;
    }
  }

  /** Lets go of all that others can see. If an error cuts this short, call it again. */
  void release() {
    releasePins();
    if (contention != null) {
      contention.release();
    }
    if (snapshot != null) {
      snapshot.close();
      snapshot = null;
    }
  }

  /** Ends the attempt, but for its hooks. Doing it twice is harmless. */
  void endAttempt(boolean committed) {
    release();
    if (nestedHandle != null) {
      nestedHandle.transaction = null;
      nestedHandle = null;
    }
    if (computations != null) {
      computations.conclude(committed);
      computations = null;
    }
    trace = null;
    failure = null;
    alternatives = 0;
    if (transaction != null) {
      transaction.writes.clearScopes();
      transaction.user = transaction.thread;
      transaction = null;
    }
  }

  void afterConflict(int reads, Backoff backoff) {
    settings.count(Event.CONFLICT);
    contention().afterConflict(reads, backoff);
  }

  void afterRetry(View view) {
    contention = null;
    if (reuse != null) {
      reuse.forgetUnused();
    }
    passOnTurn();
    waiter = new Waiter(budget().since());
    view.watch(waiter);
  }

  /** Runs the rollback hooks, and then sleeps after a retry or backs off after a conflict. */
  void betweenAttempts() {
    try {
      if (hooks != null) {
        passOnTurn();
      }
      runHooks(/* committed= */ false, null);
      if (waiter != null) {
        waiter.sleep(budget());
        stopWaiting();
      } else {
        contention().backOff();
      }
    } catch (Throwable failure) {
      end();
      settings.count(Event.FAILURE);
      throw failure;
    }
  }

  private void stopWaiting() {
    if (waiter != null) {
      waiter.leave();
      woken = waiter;
      waiter = null;
    }
  }

  /** Lets the next waiter go. A call does this before it waits, or runs code that might. */
  void passOnTurn() {
    if (woken != null) {
      woken.passOn();
      woken = null;
    }
  }

  /** Ends the call's waiting. If an error cuts this short, call it again. */
  void end() {
    stopWaiting();
    passOnTurn();
  }

  void runHooks(boolean committed, @Nullable Throwable failure) {
    Hooks due = hooks;
    if (due != null) {
      hooks = null;
      due.run(committed, failure);
    }
  }
}
