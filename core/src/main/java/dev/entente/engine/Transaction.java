package dev.entente.engine;

import static dev.entente.engine.Slots.WHOLE;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One thread's transaction: the state of its present attempt, reused from call to call. {@link
 * Attempt} begins and ends its use, and variables reach it through {@link Reads} and {@link
 * Writes}.
 */
public final class Transaction extends Registers {
  // The values of outcome: not an enum, because storing a reference costs a collector's barrier.
  static final int RUNNING = 0;
  static final int CONFLICT = 1;
  static final int RETRY = 2;
  static final int COMMITTED = 3;

  /** The outcome of an attempt in which an operation may have been cut short. It never commits. */
  static final int FAILED = 4;

  /** The mode of an attempt that is in the {@link Registers}, and so has no {@link #call}. */
  static final int SMALL = 0;

  /** The mode of one that has only read, and more than the registers can hold. */
  static final int READING = 1;

  /** The mode of an attempt that is in the two logs, and has nothing else to attend to. */
  static final int LOGGED = 2;

  /** The mode of an attempt with a claim, a snapshot or a trace. */
  static final int GENERAL = 3;

  /** The mode of an attempt that only reads, and keeps no log. See {@link ReadOnlyPredictor}. */
  static final int UNLOGGED = 4;

  /** The mode of a {@link Direct} attempt. */
  static final int DIRECT = 5;

  final Thread thread = Thread.currentThread();
  final ReadLog reads = new ReadLog();
  final WriteLog writes = new WriteLog();
  final View view;
  final Commit commit;
  final ThreadIdentity identity;

  /** The thread while it may use this transaction; null while it runs a function for the engine. */
  @Nullable Thread user = thread;

  /** Stands for the class of the outermost body, without keeping that class alive. */
  int bodyId;

  boolean inCall;
  int outcome;

  int mode = SMALL;

  /** The time of the attempt's {@link View}. */
  long horizon;

  /** This thread's writer id, or else a number that no word has. */
  private final int ownWriter;

  /** The horizon of an {@link #UNLOGGED} attempt once it has read, and otherwise negative. */
  long unloggedHorizon = -1;

  @SuppressWarnings("NullAway.Init") // set when a call starts
  Settings settings;

  /** The settings for which a call can skip {@link #adopt}: none while attempts are timed. */
  @Nullable Settings adopted;

  /** The counters of the transaction's name, if it has one. */
  @Nullable Counters counters;

  /** When the attempt began, if it {@link #isTimed}. */
  long startNanos;

  /** Null unless the mode of execution is {@code hybrid}. */
  private @Nullable Direct direct;

  /** Whether the attempt is {@link #DIRECT} and has read, so that it cannot go on any other way. */
  boolean hasRead;

  /** See {@link GlobalLock#unsettled}. */
  boolean unsettled;

  /** Null until the call needs more than the logs. */
  @Nullable Call call;

  /** Null until the thread has run a body that might do without a read log. */
  @Nullable ReadOnlyPredictor predictor;

  /** The cells of maps that may be empty when this attempt ends. */
  @Nullable Reclamation reclamations;

  /** The number of attempts left before {@link ThreadContexts} replaces this object. */
  int callsLeft;

  /** The link in the list of {@link Orphans}. */
  @Nullable Transaction nextOrphan;

  Transaction(ThreadIdentity identity, int callsLeft) {
    super(identity);
    this.identity = identity;
    this.callsLeft = callsLeft;
    this.ownWriter = identity.writer == Word.NOBODY ? -1 : identity.writer;
    this.view = new View(this, reads);
    this.commit = new Commit(this, identity.writer, identity.lock);
  }

  /** Returns a new transaction with what this one has learnt. */
  Transaction successor(int calls) {
    Transaction next = new Transaction(identity.renew(), calls);
    next.predictor = predictor;
    if (direct != null) {
      next.direct = new Direct(next, direct.policy);
    }
    next.reads.sizeLike(reads);
    next.writes.sizeLike(writes);
    return next;
  }

  /** Readies the next attempt for these settings, and times it if a recording wants conflicts. */
  void adopt(Settings next) {
    boolean timed = FlightRecording.recordsConflicts();
    startNanos = timed ? System.nanoTime() : 0;
    settings = next;
    counters = next.profile == null ? null : next.profile.counters;
    adopted = timed ? null : next;
  }

  boolean isTimed() {
    return adopted == null;
  }

  /** Returns the transaction behind a handle, if the caller may use it. */
  public static Transaction of(Handle handle) {
    Transaction transaction = handle.transaction;
    if (transaction == null || transaction.user != Thread.currentThread()) {
      throw Misuse.handle(transaction);
    }
    return transaction;
  }

  /**
   * Whether a cell with this word holds what it held at the horizon. This thread's own stamps
   * qualify at any time, because it made them before the attempt began.
   */
  boolean accepts(long word) {
    return word <= horizon || Word.writerOf(word) == ownWriter;
  }

  /** Whether an access to such a slot starts in the registers. */
  boolean usesRegisters(int slot) {
    return slot == WHOLE && mode == SMALL;
  }

  /** Whether a write to such a slot needs only an entry in the log. */
  boolean usesLog(int slot) {
    return slot == WHOLE && mode == LOGGED;
  }

  Registers registers() {
    return this;
  }

  /** Whether the attempt is {@link #DIRECT}. If so, it now counts as having read. */
  boolean readsDirectly() {
    if (Modes.HYBRID && mode == DIRECT) {
      hasRead = true;
      return true;
    }
    return false;
  }

  boolean hasWritten(Cell cell) {
    return mode == SMALL
        ? registers().kindFor(cell) != Change.NOTHING
        : writes.find(cell, WHOLE) != null;
  }

  /** Whether the attempt can rely on a condition of the library's own instead of reading. */
  boolean mayAssume() {
    return mode != GENERAL && !hasRead;
  }

  void requireWritable() {
    if (snapshot() != null) {
      throw Misuse.writeInSnapshot();
    }
  }

  /** Notes that the attempt did something that a replay could not reproduce. */
  void spoilTrace() {
    Trace trace = trace();
    if (trace != null) {
      trace.spoil();
    }
  }

  /** Moves the attempt to the general logs. One that has read without a log must start again. */
  void spill() {
    if (unloggedHorizon >= 0 || hasRead) {
      throw conflict();
    }
    if (mode != LOGGED && mode != GENERAL) {
      // An error here leaves part of the registers in the logs, and the body could catch it.
      int before = outcome;
      outcome = CONFLICT;
      registers().moveTo(reads, writes);
      outcome = before;
      mode = LOGGED;
    }
  }

  /** Dooms the attempt. Returns the signal, for the caller to throw. */
  Error conflict() {
    outcome = CONFLICT;
    return Signal.INSTANCE;
  }

  /** Throws the signal again if the body has swallowed it. */
  void requireRunning() {
    if (outcome != RUNNING) {
      throw Signal.INSTANCE;
    }
  }

  /** Keeps user code from using the transaction. Returns what to put back in {@link #user}. */
  @Nullable Thread suspend() {
    Thread previous = user;
    user = null;
    return previous;
  }

  /** Whether nothing that the attempt relies on has changed, for a committer that holds a lock. */
  boolean standsUnder(long lock) {
    return view.standsUnder(lock)
        && (call == null || call.computations == null || call.computations.standUnder(lock));
  }

  /** Whether an attempt that is about to commit has a use for its read log. */
  boolean needsReadLog() {
    return registers().anyWritten() || writes.size() != 0 || call != null || !view.isSimple();
  }

  /** Leaves no cell held after an exception, and returns whether the commit took effect. */
  boolean settle() {
    boolean committed =
        switch (mode) {
          case SMALL, READING -> registers().settleCommit();
          case DIRECT -> direct().undo.settle();
          default -> commit.settle();
        };
    GlobalLock.settled(this);
    return committed;
  }

  Call call() {
    if (call == null) {
      if (mode != DIRECT && !hasRead) {
        spill();
      }
      call = new Call(Call.Kind.ORDINARY, settings, null);
      call.transaction = this;
    }
    return call;
  }

  @Nullable Claim claim() {
    return call == null || call.contention == null ? null : call.contention.claim;
  }

  long rank() {
    Claim claim = claim();
    return claim == null ? Claim.UNRANKED : claim.rank;
  }

  /** Claims the cell if the attempt has a rank. */
  void reserve(Cell cell) {
    if (claim() != null) {
      contention().reserve(cell);
    }
  }

  Direct direct() {
    if (direct == null) {
      direct = new Direct(this, new DirectModePolicy());
    }
    return direct;
  }

  Contention contention() {
    return call().contention();
  }

  Backoff backoff() {
    return identity.backoff();
  }

  @Nullable Snapshot snapshot() {
    return call == null ? null : call.snapshot;
  }

  @Nullable Trace trace() {
    return call == null ? null : call.trace;
  }

  /** Takes the call of an attempt that is to be made again, perhaps in another transaction. */
  Call detachCall() {
    Call detached = Objects.requireNonNull(call);
    call = null;
    return detached;
  }
}
