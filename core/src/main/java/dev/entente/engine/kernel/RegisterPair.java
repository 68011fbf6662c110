package dev.entente.engine.kernel;

import static dev.entente.engine.cell.Slots.WHOLE;
import static dev.entente.engine.kernel.Change.ADD;
import static dev.entente.engine.kernel.Change.NOTHING;
import static dev.entente.engine.kernel.Change.SET;
import static java.util.Objects.requireNonNull;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Cells;
import dev.entente.engine.cell.Word;
import dev.entente.engine.support.OutOfLine;
import dev.entente.engine.variable.MemberCell;
import dev.entente.engine.variable.Scalars;
import org.jspecify.annotations.Nullable;

/**
 * Two registers, A and B, and a link to the next two. A register holds all that a small transaction
 * has done to one cell: the word that it read, and a {@link Change}. They fill in order.
 *
 * <p>Everything is written out twice because a register of its own object, or in an array, makes a
 * transfer about a tenth slower.
 */
public class RegisterPair {
  /**
   * The word of a cell that was written without being read. Once the cell is locked, it is the
   * complement of the word that the lock replaced, and so still negative.
   */
  private static final long UNREAD = -1;

  private final @Nullable RegisterPair next;

  // A free register has no cell, and changes nothing.
  private @Nullable Cell cellA;
  private long wordA;
  private int kindA;
  private long bitsA;
  private @Nullable Object refA;

  private @Nullable Cell cellB;
  private long wordB;
  private int kindB;
  private long bitsB;
  private @Nullable Object refB;

  RegisterPair(@Nullable RegisterPair next) {
    this.next = next;
  }

  /** Notes a read, unless the attempt has written the cell or there is no room. */
  final boolean noteRead(Cell cell, long word) {
    if (cellA == null) {
      wordA = word & ~Word.OWNED;
      cellA = cell;
      return true;
    }
    if (cellA == cell) {
      return kindA == NOTHING;
    }
    if (cellB == null) {
      wordB = word & ~Word.OWNED;
      cellB = cell;
      return true;
    }
    if (cellB == cell) {
      return kindB == NOTHING;
    }
    return next != null && Slow.noteRead(next, cell, word);
  }

  /** Returns the kind of change that the attempt makes to a cell. */
  final int kindFor(Cell cell) {
    if (cellA == cell) {
      return kindA;
    }
    if (cellB == cell) {
      return kindB;
    }
    return next == null ? NOTHING : next.kindFor(cell);
  }

  /** Returns what the attempt has set a cell to. It must have. */
  final long bitsFor(Cell cell) {
    return cellA == cell ? bitsA : cellB == cell ? bitsB : requireNonNull(next).bitsFor(cell);
  }

  final @Nullable Object refFor(Cell cell) {
    return cellA == cell ? refA : cellB == cell ? refB : requireNonNull(next).refFor(cell);
  }

  /** Whether every cell that was read, whether written or not, is unchanged. */
  final boolean areCurrent() {
    return (cellA == null || wordA < 0 || Cells.word(cellA) == wordA)
        && (cellB == null || wordB < 0 || Cells.word(cellB) == wordB)
        && (next == null || next.areCurrent());
  }

  // The methods from here on leave the next pair alone.

  /** Notes a write, if there is room. So do the next two. */
  final boolean noteBits(Cell cell, long bits) {
    if (opensA(cell)) {
      kindA = SET;
      bitsA = bits;
      return true;
    }
    if (opensB(cell)) {
      kindB = SET;
      bitsB = bits;
      return true;
    }
    return false;
  }

  final boolean noteRef(Cell cell, @Nullable Object ref) {
    if (opensA(cell)) {
      kindA = SET;
      refA = ref;
      return true;
    }
    if (opensB(cell)) {
      kindB = SET;
      refB = ref;
      return true;
    }
    return false;
  }

  final boolean noteAddition(Cell cell, long delta) {
    if (opensA(cell)) {
      bitsA = kindA == NOTHING ? delta : bitsA + delta;
      kindA = kindA == NOTHING ? ADD : kindA;
      return true;
    }
    if (opensB(cell)) {
      bitsB = kindB == NOTHING ? delta : bitsB + delta;
      kindB = kindB == NOTHING ? ADD : kindB;
      return true;
    }
    return false;
  }

  /** Whether A is the cell's register, which it becomes if it is free. */
  private boolean opensA(Cell cell) {
    if (cellA == cell) {
      return true;
    }
    if (cellA != null) {
      return false;
    }
    wordA = UNREAD;
    cellA = cell;
    return true;
  }

  private boolean opensB(Cell cell) {
    if (cellB == cell) {
      return true;
    }
    if (cellB != null) {
      return false;
    }
    wordB = UNREAD;
    cellB = cell;
    return true;
  }

  final boolean isUsed() {
    return cellA != null;
  }

  final boolean isWritten() {
    return (kindA | kindB) != NOTHING;
  }

  /** Locks the written cells, unless one is owned or marked, or has changed since it was read. */
  @SuppressWarnings("NullAway") // a register that changes something has a cell
  final boolean tryLock(long lock, boolean alone) {
    if (kindA != NOTHING) {
      Cell cell = cellA;
      if (wordA < 0) {
        wordA = ~(Cells.word(cell) & ~Word.OWNED);
      }
      if (!tryLock(cell, wordA, lock, alone)) {
        return false;
      }
    }
    if (kindB != NOTHING) {
      Cell cell = cellB;
      if (wordB < 0) {
        wordB = ~(Cells.word(cell) & ~Word.OWNED);
      }
      return tryLock(cell, wordB, lock, alone);
    }
    return true;
  }

  private static boolean tryLock(Cell cell, long word, long lock, boolean alone) {
    boolean taken =
        word < 0
            ? Cells.tryTake(cell, ~word, lock | Word.STALE, alone)
            : Cells.tryTake(cell, word, lock, alone);
    return taken && !MemberCell.isMarked(cell);
  }

  /** Whether the cells that were only read are unchanged. */
  final boolean unwrittenAreCurrent() {
    return (kindA != NOTHING || cellA == null || Cells.word(cellA) == wordA)
        && (kindB != NOTHING || cellB == null || Cells.word(cellB) == wordB);
  }

  /** Stores, unlocks and frees. If an error cuts this short, calling it again finishes it. */
  @SuppressWarnings("NullAway") // as in tryLock
  final void complete(long stamp) {
    if (kindA != NOTHING) {
      Cell cell = cellA;
      if (kindA == ADD) {
        bitsA += Scalars.bits(cell, WHOLE);
        kindA = SET;
      }
      Scalars.store(cell, bitsA, refA);
      Cells.setWord(cell, stamp);
      kindA = NOTHING;
    }
    if (kindB != NOTHING) {
      Cell cell = cellB;
      if (kindB == ADD) {
        bitsB += Scalars.bits(cell, WHOLE);
        kindB = SET;
      }
      Scalars.store(cell, bitsB, refB);
      Cells.setWord(cell, stamp);
      kindB = NOTHING;
    }
    cellA = null;
    cellB = null;
  }

  /** Unlocks, unchanged, whichever cells have this lock. */
  final void giveBack(long lock) {
    giveBack(cellA, wordA, lock);
    giveBack(cellB, wordB, lock);
  }

  private static void giveBack(@Nullable Cell cell, long word, long lock) {
    if (cell != null && (Cells.word(cell) & ~Word.STALE) == lock) {
      Cells.setWord(cell, word < 0 ? ~word : word);
    }
  }

  /** Copies the registers into the general logs. Doing it twice is harmless. */
  final void copyTo(ReadLog reads, WriteLog writes) {
    if (cellA != null && wordA >= 0) {
      reads.add(cellA, WHOLE);
    }
    if (cellB != null && wordB >= 0) {
      reads.add(cellB, WHOLE);
    }
    if (kindA != NOTHING) {
      writes.put(requireNonNull(cellA), kindA, bitsA, refA);
    }
    if (kindB != NOTHING) {
      writes.put(requireNonNull(cellB), kindB, bitsB, refB);
    }
  }

  /** Frees all later pairs too. It calls nothing, so a stack overflow cannot leave it half done. */
  final void freeAll() {
    for (RegisterPair pair = this; pair != null && pair.cellA != null; pair = pair.next) {
      pair.cellA = null;
      pair.kindA = NOTHING;
      pair.cellB = null;
      pair.kindB = NOTHING;
    }
  }

  @SuppressWarnings("serial")
  private static final class Slow extends OutOfLine {
    static boolean noteRead(RegisterPair pair, Cell cell, long word) {
      return pair.noteRead(cell, word);
    }
  }
}
