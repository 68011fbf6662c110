package dev.entente.engine;

import java.lang.invoke.VarHandle;
import java.util.Arrays;

/** What the writes of a {@link Direct} attempt have replaced, oldest first. */
final class UndoLog {
  /** More writes than this would overflow a hardware transaction, and hold the monitor too long. */
  private static final int LIMIT = 256;

  private static final class Replaced extends Value {
    @SuppressWarnings("NullAway.Init") // set while the record is in use
    Cell cell;

    int slot;

    /** Whether this write was the one that locked the cell. */
    boolean locked;
  }

  private final long lock;
  private final int writer;
  private Replaced[] records = {};

  /** The number of records; not 0 as long as any cell is locked or has waiters to wake. */
  int size;

  private boolean committed;

  UndoLog(ThreadIdentity identity) {
    lock = identity.lock;
    writer = identity.writer;
  }

  boolean holds(Cell cell) {
    return cell.word == lock;
  }

  /** Locks a cell and saves a slot, unless the log is full or another has a right to the cell. */
  boolean tryAdd(Cell cell, int slot) {
    long word = cell.word;
    boolean locks = word != lock;
    if ((locks && (Word.isOwned(word) || isClaimed(cell)))
        || (size == records.length && !OutOfLine.grow(this))) {
      return false;
    }
    Replaced record = records[size];
    record.cell = cell;
    record.slot = slot;
    record.locked = locks;
    record.load(cell, slot);
    size++;
    if (locks) {
      cell.setWordRelease(lock);
    }
    // A reader that sees the new value must also see the lock, and the object that it refers to.
    VarHandle.releaseFence();
    return true;
  }

  private static boolean isClaimed(Cell cell) {
    Marks marks = cell.marks;
    return marks != null && marks.betterThan(Claim.UNRANKED) != null;
  }

  boolean grow() {
    if (size == LIMIT) {
      return false;
    }
    Replaced[] more = Arrays.copyOf(records, Math.max(4, 4 * size));
    for (int i = size; i < more.length; i++) {
      more[i] = new Replaced();
    }
    records = more;
    return true;
  }

  /** Returns what a slot of a cell that this log holds was before the attempt. */
  Value committedValue(Cell cell, int slot) {
    for (int i = 0; i < size; i++) {
      if (records[i].cell == cell && records[i].slot == slot) {
        return records[i];
      }
    }
    Value unwritten = new Value();
    unwritten.load(cell, slot);
    return unwritten;
  }

  /** Puts back what the later writes replaced. Their cells stay locked. */
  void restoreFrom(int index) {
    for (int i = size - 1; i >= index; i--) {
      Replaced record = records[i];
      if (holds(record.cell)) {
        record.cell.store(record.slot, record.bits, record.ref);
      }
    }
  }

  void commit() {
    if (size == 0) {
      return;
    }
    committed = true;
    if (unlock()) {
      wakeWaiters();
    }
    size = 0;
    committed = false;
  }

  /** Finishes a commit, or else undoes the attempt. Returns whether it took effect. */
  boolean settle() {
    if (committed) {
      commit();
      return true;
    }
    if (size != 0) {
      restoreFrom(0);
      unlock();
      size = 0;
    }
    return false;
  }

  /**
   * Returns whether any cell has marks. Even an undone cell gets a new stamp: with its old one, a
   * reader could find the word the same on both sides of a value that was never committed.
   */
  private boolean unlock() {
    // The locks come before the clock is read, as they do with a compare-and-set.
    VarHandle.fullFence();
    long stamp = Clock.stamp(writer);
    boolean marked = false;
    Replaced[] all = records;
    for (int i = size - 1; i >= 0; i--) {
      Cell cell = all[i].cell;
      marked |= cell.marks != null;
      if (holds(cell)) {
        cell.setWordRelease(stamp);
      }
    }
    return marked;
  }

  private void wakeWaiters() {
    for (int i = 0; i < size; i++) {
      Marks marks = records[i].cell.marks;
      if (records[i].locked && marks != null) {
        marks.wake();
      }
    }
  }
}
