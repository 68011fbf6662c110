package dev.entente.engine;

import static dev.entente.engine.Slots.WHOLE;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One thread's transaction, reused from call to call, and the operations that variables perform on
 * it. Each operation tries the {@link Registers}, then the logs, and last takes the general path.
 * {@link Attempt} begins and ends its use.
 */
public final class Transaction {
  // The values of outcome: not an enum, because storing a reference costs a collector's barrier.
  static final int RUNNING = 0;
  static final int CONFLICT = 1;
  static final int RETRY = 2;
  static final int COMMITTED = 3;

  /** The mode of an attempt that is in the {@link Registers}, and so has no {@link #call}. */
  static final int SMALL = 0;

  /** The mode of one that has filled the registers without writing, and goes on in the read log. */
  static final int READING = 1;

  /** The mode of an attempt that is in the two logs, and has nothing else to attend to. */
  static final int LOGGED = 2;

  /** The mode of an attempt with a claim, a snapshot or a trace. */
  static final int GENERAL = 3;

  /** The mode of an attempt that only reads, and keeps no log. See {@link Habits}. */
  static final int UNLOGGED = 4;

  /** The mode of a {@link Direct} attempt. */
  static final int DIRECT = 5;

  final Thread thread = Thread.currentThread();
  final Registers registers;
  final ReadLog reads;
  final WriteLog writes = new WriteLog();
  final View view;
  final Commit commit;
  final Lease lease;

  /** The thread while it may use this transaction; null while it runs a function for the engine. */
  @Nullable Thread user = thread;

  boolean inCall;
  int outcome;

  int mode = SMALL;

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

  /** See {@link Monitor#unsettled}. */
  boolean unsettled;

  /** Null until the call needs more than the logs. */
  @Nullable Call call;

  /** Null until the thread has run a body that might do without a read log. */
  @Nullable Habits habits;

  /** The cells of maps that may be empty when this attempt ends. */
  @Nullable Reclamation reclamations;

  /** The number of attempts left before {@link Descriptors} replaces this object. */
  int callsLeft;

  /** The link in the list of {@link Orphans}. */
  @Nullable Transaction nextOrphan;

  Transaction(Lease lease, int callsLeft) {
    this.lease = lease;
    this.callsLeft = callsLeft;
    this.registers = new Registers(lease);
    this.reads = new ReadLog(lease.writer);
    this.view = new View(this, reads);
    this.commit = new Commit(this, lease.writer, lease.lock);
  }

  /** Returns a new transaction with what this one has learnt. */
  Transaction successor(int calls) {
    Transaction next = new Transaction(lease.renew(), calls);
    next.habits = habits;
    if (direct != null) {
      next.direct = new Direct(next, direct.aptitude);
    }
    next.reads.sizeLike(reads);
    next.writes.sizeLike(writes);
    return next;
  }

  /** Readies the next attempt for these settings, and times it if a recording wants conflicts. */
  void adopt(Settings next) {
    boolean timed = Flight.recordsConflicts();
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

  public long readBits(Cell cell, int slot) {
    if (readsDirectly()) {
      return cell.bitsAt(slot);
    }
    long word = cell.word;
    long bits = cell.bitsAt(slot);
    if (cell.stillHas(word) && (word <= unloggedHorizon || admit(cell, slot, word))) {
      return bits;
    }
    return readOtherwise(cell, slot).bits;
  }

  public @Nullable Object readRef(Cell cell, int slot) {
    if (readsDirectly()) {
      return cell.refAt(slot);
    }
    long word = cell.word;
    Object ref = cell.refAt(slot);
    if (cell.stillHas(word) && (word <= unloggedHorizon || admit(cell, slot, word))) {
      return ref;
    }
    return readOtherwise(cell, slot).ref;
  }

  /** Whether the attempt is {@link #DIRECT}. If so, it now counts as having read. */
  boolean readsDirectly() {
    if (Execution.HYBRID && mode == DIRECT) {
      hasRead = true;
      return true;
    }
    return false;
  }

  private boolean writesDirectly(Cell cell, int slot) {
    return Execution.HYBRID && mode == DIRECT && direct().prepare(cell, slot);
  }

  /** Logs a read, if the committed value that goes with this word is the right one to return. */
  private boolean admit(Cell cell, int slot, long word) {
    if (!reads.accepts(word)) {
      return false;
    }
    int current = mode;
    if (slot == WHOLE && current == SMALL) {
      Register register = registers.find(cell);
      if (register != null) {
        return register.admit(cell, word);
      }
      if (registers.written) {
        return false;
      }
      mode = READING;
    }
    if (current <= READING || (current == LOGGED && writes.find(cell, slot) == null)) {
      reads.add(cell, slot);
      return true;
    }
    if (current == UNLOGGED) {
      unloggedHorizon = reads.horizon();
      return true;
    }
    return false;
  }

  private Value readOtherwise(Cell cell, int slot) {
    Change own = null;
    if (slot == WHOLE && mode == SMALL) {
      own = registers.find(cell);
    } else if (mode == LOGGED) {
      own = writes.find(cell, slot);
    }
    return own != null && own.kind == Change.SET ? own : OutOfLine.read(this, cell, slot);
  }

  /** Returns the slot as this attempt sees it. The result is good until the next operation. */
  Value read(Cell cell, int slot) {
    spill();
    Value value = lookUp(cell, slot);
    Trace trace = trace();
    if (trace != null) {
      trace.read(cell, slot, value);
    }
    return value;
  }

  Value lookUp(Cell cell, int slot) {
    Snapshot snapshot = snapshot();
    if (snapshot != null) {
      return snapshot.read(cell, slot);
    }
    Write entry = writes.find(cell, slot);
    if (entry == null || entry.kind == Change.NOTHING) {
      return readCommitted(cell, slot);
    }
    if (entry.kind == Change.ADD) {
      Value committed = readCommitted(cell, slot);
      committed.bits += entry.bits;
      return committed;
    }
    if (entry.kind == Write.COMPUTED) {
      Computation computation = entry.computation();
      call().computations().force(computation);
      writes.open(cell, slot).takeValue(computation);
    }
    return entry;
  }

  /** Reads a slot as it was before this attempt's own writes. */
  Value readCommitted(Cell cell, int slot) {
    Value value = view.observe(cell, slot);
    reads.add(cell, slot);
    return value;
  }

  public void writeBits(Cell cell, int slot, long bits) {
    if (writesDirectly(cell, slot)) {
      cell.store(slot, bits, null);
      return;
    }
    if (slot == WHOLE && mode == SMALL) {
      Register register = registers.open(cell);
      if (register != null) {
        register.setBits(bits);
        return;
      }
    }
    Trace trace = beforeWrite();
    writes.open(cell, slot).setBits(bits);
    if (trace != null) {
      trace.writeBits(cell, slot, bits);
    }
  }

  public void writeRef(Cell cell, int slot, @Nullable Object ref) {
    if (writesDirectly(cell, slot)) {
      cell.store(slot, 0, ref);
      return;
    }
    if (slot == WHOLE && mode == SMALL) {
      Register register = registers.open(cell);
      if (register != null) {
        register.setRef(ref);
        return;
      }
    }
    Trace trace = beforeWrite();
    writes.open(cell, slot).setRef(ref);
    if (trace != null) {
      trace.writeRef(cell, slot, ref);
    }
  }

  /** Adds to a slot without reading it. */
  public void add(Cell cell, int slot, long delta) {
    if (writesDirectly(cell, slot)) {
      cell.store(slot, cell.bitsAt(slot) + delta, null);
      return;
    }
    if (slot == WHOLE && mode == SMALL) {
      Register register = registers.open(cell);
      if (register != null) {
        register.add(delta);
        return;
      }
    }
    Trace trace = beforeWrite();
    Write entry = writes.open(cell, slot);
    if (entry.kind == Write.COMPUTED) {
      call().computations().add(entry, delta);
    } else {
      entry.add(delta);
    }
    if (trace != null) {
      trace.add(cell, slot, delta);
    }
  }

  boolean hasWritten(Cell cell) {
    if (mode == SMALL) {
      Register register = registers.find(cell);
      return register != null && register.isWritten();
    }
    return writes.find(cell, WHOLE) != null;
  }

  /** Whether the attempt can rely on a condition of the library's own instead of reading. */
  boolean mayAssume() {
    return mode != GENERAL && !hasRead;
  }

  /** Checks that the attempt may write, and returns the trace that records the write, if any. */
  @Nullable Trace beforeWrite() {
    if (mode == LOGGED) {
      return null;
    }
    OutOfLine.spill(this);
    requireWritable();
    return trace();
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
      registers.spill(reads, writes);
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
    return registers.written || writes.size() != 0 || call != null || !view.isSimple();
  }

  /** Leaves no cell held after an exception, and returns whether the commit took effect. */
  boolean settle() {
    boolean committed =
        switch (mode) {
          case SMALL, READING -> registers.settle();
          case DIRECT -> direct().undo.settle();
          default -> commit.settle();
        };
    Monitor.settled(this);
    return committed;
  }

  Call call() {
    if (call == null) {
      if (mode != DIRECT) {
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
      direct = new Direct(this, new Aptitude());
    }
    return direct;
  }

  Contention contention() {
    return call().contention();
  }

  Backoff backoff() {
    return lease.backoff();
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
