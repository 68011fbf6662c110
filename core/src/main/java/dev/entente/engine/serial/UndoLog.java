package dev.entente.engine.serial;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Cells;
import dev.entente.engine.cell.Clock;
import dev.entente.engine.cell.Marks;
import dev.entente.engine.cell.Value;
import dev.entente.engine.cell.Word;
import dev.entente.engine.kernel.Claim;
import dev.entente.engine.kernel.History;
import dev.entente.engine.kernel.Observer;
import dev.entente.engine.kernel.ThreadIdentity;
import dev.entente.engine.kernel.WriteSet;
import dev.entente.engine.support.OutOfLine;
import dev.entente.engine.variable.MemberCell;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/** What the writes of a direct attempt have replaced, oldest first. */
final class UndoLog implements WriteSet {
  /** More writes than this would overflow a hardware transaction, and hold the lock too long. */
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

  UndoLog(ThreadIdentity identity) {
    lock = identity.lock;
    writer = identity.writer;
  }

  boolean holds(Cell cell) {
    return Cells.word(cell) == lock;
  }

  /** Locks a cell and saves a slot, unless the log is full or another has a right to the cell. */
  boolean tryAdd(Cell cell, int slot) {
    long word = Cells.word(cell);
    boolean locks = word != lock;
    if ((locks && (Word.isOwned(word) || isReserved(cell)))
        || (size == records.length && !Slow.grow(this))) {
      return false;
    }
    Replaced record = records[size];
    record.cell = cell;
    record.slot = slot;
    record.locked = locks;
    record.load(cell, slot);
    size++;
    if (locks) {
      Cells.setWord(cell, lock);
    }
    // A reader that sees the new value must also see the lock, and the object that it refers to.
    VarHandle.releaseFence();
    return true;
  }

  private static boolean isReserved(Cell cell) {
    return MemberCell.isMarked(cell) && (Claim.any(cell) || Observer.any(cell));
  }

  private boolean grow() {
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
        Cells.store(record.cell, record.slot, record.bits, record.ref);
      }
    }
  }

  /** Each write has locked its cell already. */
  @Override
  public boolean tryLockAll() {
    return true;
  }

  /** Nobody else has committed since the attempt began. */
  @Override
  public boolean readsStand() {
    return true;
  }

  /** No attempt is direct while a history runs, and none opens during one. */
  @Override
  public boolean tryPreserve(History[] histories) {
    return true;
  }

  /** The values are in place already. */
  @Override
  public void publish(long stamp) {
    if (unlock(stamp)) {
      tellMarks();
    }
    size = 0;
  }

  /**
   * Even an undone cell gets a new stamp: with its old one, a reader could find the word the same
   * on both sides of a value that was never committed.
   */
  @Override
  public void giveBackAll() {
    if (size != 0) {
      restoreFrom(0);
      // The locks come before the clock is read, as they do with a compare-and-set.
      VarHandle.fullFence();
      unlock(Clock.stamp(writer));
      size = 0;
    }
  }

  /** Returns whether any cell has marks. */
  private boolean unlock(long stamp) {
    boolean marked = false;
    Replaced[] all = records;
    for (int i = size - 1; i >= 0; i--) {
      Cell cell = all[i].cell;
      marked |= Marks.any(cell);
      if (holds(cell)) {
        Cells.setWord(cell, stamp);
      }
    }
    return marked;
  }

  private void tellMarks() {
    for (int i = 0; i < size; i++) {
      if (records[i].locked) {
        Marks.afterChange(records[i].cell);
      }
    }
  }

  @SuppressWarnings("serial")
  private static final class Slow extends OutOfLine {
    static boolean grow(UndoLog undo) {
      return undo.grow();
    }
  }
}
