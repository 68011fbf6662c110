package dev.entente.engine;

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

  private final Transaction transaction;
  final Kind kind;

  // These last for the whole call, or until it waits.
  @Nullable Contention contention;
  private @Nullable Patience patience;
  private @Nullable Reuse reuse;

  // These last for one attempt.
  @Nullable Snapshot snapshot;
  @Nullable Computations computations;
  @Nullable Pins pins;
  @Nullable Trace trace;
  @Nullable Hooks hooks;
  @Nullable Handle nestedHandle;
  private @Nullable Waiter waiter;

  /** How many enclosing choices have another alternative to try after a retry. */
  int alternatives;

  Call(Transaction transaction, Kind kind) {
    this.transaction = transaction;
    this.kind = kind;
  }

  Contention contention() {
    if (contention == null) {
      contention = new Contention(transaction, this);
    }
    return contention;
  }

  Patience patience() {
    if (patience == null) {
      patience = new Patience(transaction.settings);
    }
    return patience;
  }

  Reuse reuse() {
    if (reuse == null) {
      reuse = new Reuse(transaction);
    }
    return reuse;
  }

  Computations computations() {
    if (computations == null) {
      computations = new Computations(transaction);
    }
    return computations;
  }

  Hooks hooks() {
    if (hooks == null) {
      hooks = new Hooks();
    }
    return hooks;
  }

  /** Gets what the call's one attempt needs, if it has only one. */
  void start() {
    if (kind == Kind.IRREVOCABLE) {
      contention().takeSupremacy();
    } else if (kind == Kind.SNAPSHOT) {
      snapshot = new Snapshot();
      transaction.plain = false;
      snapshot.open();
    }
  }

  /** Whether the commit has user code to run. */
  boolean needsNegotiation() {
    return computations != null || kind == Kind.FINALIZED;
  }

  /** Sleeps after a retry, until a rerun could go differently. */
  void awaitChange() {
    View view = transaction.view;
    if (view.size() == 0 && !patience().hasAlarm()) {
      throw Misuse.nothingCanWake();
    }
    transaction.count(Event.WAIT);
    contention = null;
    if (reuse != null) {
      reuse.forgetUnused();
    }
    transaction.writes.discard();
    view.shrink();
    waiter = new Waiter();
    waiter.watch(view);
    waiter.sleep(view, patience());
    release();
  }

  void beforeRerun() {
    if (patience != null) {
      patience.beforeRerun();
    }
    if (reuse != null) {
      reuse.beforeRerun();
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
    if (waiter != null) {
      waiter.leave();
      waiter = null;
    }
  }

  /** Ends the attempt, and returns its hooks for the caller to run. */
  @Nullable Hooks endAttempt(boolean committed) {
    release();
    if (nestedHandle != null) {
      nestedHandle.transaction = null;
      nestedHandle = null;
    }
    if (computations != null) {
      computations.conclude(committed);
      computations = null;
    }
    transaction.writes.clearScopes();
    trace = null;
    alternatives = 0;
    transaction.plain = true;
    transaction.user = transaction.thread;
    Hooks due = hooks;
    hooks = null;
    return due;
  }
}
