package dev.entente.engine;

import static dev.entente.engine.Slots.WHOLE;

import org.jspecify.annotations.Nullable;

/** One of the {@link Registers}: all that a small transaction has done to one cell. */
final class Register extends Change {
  /** The word of a cell that was written without being read. */
  private static final long UNREAD = -1;

  /** Null while the register is free. */
  @Nullable Cell cell;

  private long wordRead;
  private long priorWord;

  boolean suits(Cell wanted) {
    return cell == wanted || cell == null;
  }

  /** Notes a read, unless the attempt has written the cell. */
  boolean admit(Cell source, long word) {
    if (kind != NOTHING) {
      return false;
    }
    cell = source;
    wordRead = word & ~Word.OWNED;
    return true;
  }

  /** Makes this the register of a cell that is about to be written. */
  Register open(Cell target) {
    if (cell == null) {
      cell = target;
      wordRead = UNREAD;
    }
    return this;
  }

  boolean isWritten() {
    return kind != NOTHING;
  }

  /** Locks a written cell, unless it is owned or marked, or has changed since it was read. */
  boolean tryLock(Cell target, long lock) {
    long expected = wordRead;
    long locked = lock;
    if (expected == UNREAD) {
      expected = target.word & ~Word.OWNED;
      locked |= Word.STALE;
    }
    priorWord = expected;
    return target.tryTake(expected, locked) && target.marks == null;
  }

  /** Whether a cell that was only read is unchanged. */
  boolean stands() {
    return cell == null || isWritten() || cell.word == wordRead;
  }

  /** Stores and unlocks if the cell was written, and frees the register. */
  void complete(long stamp) {
    Cell target = cell;
    if (target != null) {
      if (isWritten()) {
        apply(target, WHOLE);
        target.setWordRelease(stamp);
      }
      kind = NOTHING;
      cell = null;
    }
  }

  void giveBack(long lock) {
    if (cell != null && (cell.word & ~Word.STALE) == lock) {
      cell.setWordRelease(priorWord);
    }
  }

  /** Copies the register into the general logs. Doing it twice is harmless. */
  void copyTo(ReadLog reads, WriteLog writes) {
    if (cell == null) {
      return;
    }
    if (wordRead != UNREAD) {
      reads.add(cell, WHOLE);
    }
    if (isWritten()) {
      Write entry = writes.open(cell, WHOLE);
      entry.kind = kind;
      entry.bits = bits;
      entry.ref = ref;
    }
  }
}
