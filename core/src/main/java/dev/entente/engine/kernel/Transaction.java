package dev.entente.engine.kernel;

import static dev.entente.engine.cell.Slots.WHOLE;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Word;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One thread's transaction: the state of its present attempt, reused from call to call. Variables
 * reach it through {@link Reads} and {@link Writes}.
 *
 * <p>The methods that are not final let a subclass commit under a global lock, or access memory in
 * place. While no subclass is loaded, the compiler makes them cost nothing.
 */
public class Transaction extends Registers {
  // The values of outcome: not an enum, because storing a reference costs a collector's barrier.
  public static final int RUNNING = 0;
  public static final int CONFLICT = 1;
  public static final int RETRY = 2;
  public static final int COMMITTED = 3;

  /** The outcome of an attempt in which an operation may have been cut short. It never commits. */
  public static final int FAILED = 4;

  /** The log state of an attempt that is in the {@link Registers}, and so has no {@link #call}. */
  public static final int SMALL = 0;

  /** The log state of one that has only read, and more than the registers can hold. */
  public static final int READING = 1;

  /** The log state of an attempt that is in the two logs, and has nothing else to attend to. */
  public static final int LOGGED = 2;

  /** The log state of an attempt in the logs whose {@link Call} has a say in each access. */
  public static final int GENERAL = 3;

  /**
   * The log state of an attempt that keeps no log, and so must run again if it does more than read.
   */
  public static final int UNLOGGED = 4;

  /** The log state of an attempt that a subclass runs on memory itself. */
  protected static final int IN_PLACE = 5;

  public final Thread thread = Thread.currentThread();
  public final ReadLog reads = new ReadLog();
  public final WriteLog writes = new WriteLog();
  public final View view;
  public final ThreadIdentity identity;
  final LoggedWrites logged;

  /** The transaction that this thread has set aside until this one's calls are over, if any. */
  public final @Nullable Transaction below;

  private final Supplier<Call> newCall;

  /** This thread's writer id, or else a number that no word has. */
  private final int ownWriter;

  /** The thread while it may use this transaction; null while it runs a function for the engine. */
  public @Nullable Thread user = thread;

  public int outcome;

  public int logState = SMALL;

  /** The time of the attempt's {@link View}. */
  public long horizon;

  /** The horizon of an {@link #UNLOGGED} attempt once it has read, and otherwise negative. */
  public long unloggedHorizon = -1;

  /** The new stamp from when a {@link Commit} is decided until it is complete, and otherwise 0. */
  long stamp;

  /** Null until the call needs more than the logs. */
  public @Nullable Call call;

  /** The newest of the jobs that are due when this attempt has ended. */
  @Nullable Chore chores;

  /** Makes a transaction that gets a {@link Call} from the supplier if an attempt needs one. */
  public Transaction(ThreadIdentity identity, Supplier<Call> newCall, @Nullable Transaction below) {
    super(identity.lock);
    this.identity = identity;
    this.newCall = newCall;
    this.below = below;
    this.ownWriter = identity.writer == Word.NOBODY ? -1 : identity.writer;
    this.view = new View(this, reads);
    this.logged = new LoggedWrites(this);
  }

  /** Takes over what the thread's previous transaction has learnt. */
  public void inherit(Transaction previous) {
    reads.sizeLike(previous.reads);
    writes.sizeLike(previous.writes);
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
  public final boolean accepts(long word) {
    return word <= horizon || Word.writerOf(word) == ownWriter;
  }

  /** Whether an access to such a slot starts in the registers. */
  final boolean usesRegisters(int slot) {
    return slot == WHOLE && logState == SMALL;
  }

  /** Whether a write to such a slot needs only an entry in the log. */
  final boolean usesLog(int slot) {
    return slot == WHOLE && logState == LOGGED;
  }

  final Registers registers() {
    return this;
  }

  public final boolean hasWritten(Cell cell) {
    return logState == SMALL
        ? registers().kindFor(cell) != Change.NOTHING
        : writes.find(cell, WHOLE) != null;
  }

  /** Whether the attempt can rely on a condition of the library's own instead of reading. */
  public boolean mayAssume() {
    return logState != GENERAL;
  }

  public final void requireWritable() {
    if (call != null && call.writeRefusal != null) {
      throw new IllegalStateException(call.writeRefusal);
    }
  }

  /** Moves the attempt to the general logs. One that has read without a log must start again. */
  public void spill() {
    if (unloggedHorizon >= 0) {
      throw conflict();
    }
    if (logState != LOGGED && logState != GENERAL) {
      // An error here leaves part of the registers in the logs, and the body could catch it.
      int before = outcome;
      outcome = CONFLICT;
      registers().moveTo(reads, writes);
      outcome = before;
      logState = LOGGED;
    }
  }

  /** Dooms the attempt. Returns the signal, for the caller to throw. */
  public final Error conflict() {
    outcome = CONFLICT;
    return Signal.INSTANCE;
  }

  /** Throws the signal again if the body has swallowed it. */
  public final void requireRunning() {
    if (outcome != RUNNING) {
      throw Signal.INSTANCE;
    }
  }

  /** Keeps user code from using the transaction. Returns what to put back in {@link #user}. */
  public final @Nullable Thread suspend() {
    Thread previous = user;
    user = null;
    return previous;
  }

  /** Returns the attempt's call, which takes it out of the registers if it had none. */
  public final Call call() {
    if (call == null) {
      call = startCall();
    }
    return call;
  }

  protected Call startCall() {
    spill();
    return newCall();
  }

  protected final Call newCall() {
    Call fresh = newCall.get();
    fresh.transaction = this;
    return fresh;
  }

  public final @Nullable Claim claim() {
    return call == null || call.contention == null ? null : call.contention.claim;
  }

  final long rank() {
    Claim claim = claim();
    return claim == null ? Claim.UNRANKED : claim.rank;
  }

  /** Claims the cell if the attempt has a rank. */
  final void reserve(Cell cell) {
    if (claim() != null) {
      Call own = call();
      own.contention().reserve(cell);
      if (own.isIrrevocable() && user != null) {
        own.barriers().forEach(barrier -> barrier.beforeIrrevocableRead(cell));
      }
    }
  }

  /** Returns what the attempt reads instead of memory, if anything. */
  public final Call.@Nullable Source source() {
    return call == null ? null : call.source;
  }

  public final @Nullable Recorder recorder() {
    return call == null ? null : call.recorder;
  }

  /** Whether the attempt reads memory as it is, with no check and no log. */
  public boolean readsInPlace() {
    return false;
  }

  /** Whether the caller is to store into the slot now, instead of logging a write. */
  protected boolean writesInPlace(Cell cell, int slot) {
    return false;
  }

  @Override
  protected boolean commitsAlone() {
    return false;
  }

  /** If {@link #commitsAlone}, runs a step of a commit while no other commit runs. */
  protected boolean runAlone(WriteSet set, BiPredicate<Transaction, WriteSet> step) {
    return step.test(this, set);
  }

  @Override
  final boolean conditionsStandUnder(long lock) {
    return view.conditionsStandUnder(lock);
  }

  /** Commits from the registers, unless there is anything more to it than that. */
  public final boolean tryCommitSmall() {
    if (!anyWritten()) {
      freeAll(); // A read-only attempt took effect at the instant of its view.
      return true;
    }
    return Commit.tryRun(this, this);
  }

  /** Whether an attempt that is about to commit has a use for its read log. */
  public final boolean needsReadLog() {
    return anyWritten() || writes.size() != 0 || call != null || !view.isSimple();
  }

  /** Leaves no cell held after an exception, and returns whether the commit took effect. */
  public boolean settle() {
    boolean committed = Commit.settle(this, writeSet());
    logged.release();
    return committed;
  }

  /** Returns whichever storage has the attempt's writes. */
  protected WriteSet writeSet() {
    return logState <= READING ? this : logged;
  }

  /** Forgets an attempt that holds no cell. */
  public void clear() {
    freeAll();
    writes.clear();
    view.clear();
    unloggedHorizon = -1;
    logState = SMALL;
  }
}
