package dev.entente.engine.map;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Cells;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.kernel.View;
import dev.entente.engine.support.OutOfLine;
import java.lang.invoke.VarHandle;

/**
 * Guards an answer that rests on comparing keys. Once an attempt has read a cell, another thread
 * may remove one of the keys in it, and then change that key. An attempt that only reads validates
 * nothing at its end, so it must check the cell after the comparisons.
 */
public final class Comparisons {
  private Comparisons() {}

  /** Conflicts if a cell that the attempt has read has changed. Does nothing in a snapshot. */
  public static void confirm(Transaction transaction, Cell cell) {
    if (canConflict(transaction)) {
      VarHandle.acquireFence(); // Keeps the loads of the keys' fields before that of the word.
      moveViewPast(transaction, Cells.unlockedWord(cell));
    }
  }

  /** Also covers a key whose own cell has died since the horizon. */
  static void confirmMiss(Transaction transaction, Entry entry) {
    confirm(transaction, entry);
    if (canConflict(transaction)) {
      moveViewPast(transaction, Cells.word(AbsenceStamps.of(Cells.hash(entry))));
    }
  }

  private static boolean canConflict(Transaction transaction) {
    return transaction.outcome == Transaction.RUNNING
        && transaction.source() == null
        && !transaction.readsInPlace();
  }

  private static void moveViewPast(Transaction transaction, long word) {
    for (int tries = 0; !transaction.accepts(word); tries++) {
      Slow.catchUp(transaction.view, word, tries);
    }
  }

  @SuppressWarnings("serial")
  private static final class Slow extends OutOfLine {
    static void catchUp(View view, long word, int tries) {
      view.catchUp(word, tries);
    }
  }
}
