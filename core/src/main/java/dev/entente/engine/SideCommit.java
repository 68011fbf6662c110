package dev.entente.engine;

import java.util.function.BooleanSupplier;

/** A commit to one cell that the library makes for its own upkeep, apart from any transaction. */
final class SideCommit {
  private SideCommit() {}

  /**
   * Locks a cell, runs a change that must not wait, and stamps the cell if that returns true.
   * Returns false if the cell does not have this free word, is claimed, or the change declines.
   */
  static boolean tryRun(Cell cell, long word, BooleanSupplier change) {
    return GlobalLock.exclusively(() -> tryLocked(cell, word, change));
  }

  private static boolean tryLocked(Cell cell, long word, BooleanSupplier change) {
    if (Word.isOwned(word) || !cell.compareAndSetWord(word, Word.UPKEEP_LOCK)) {
      return false;
    }
    long unlocked = word;
    try {
      long stamp = Clock.stamp(Word.NOBODY);
      Marks marks = cell.marks;
      if ((marks != null && marks.betterThan(Claim.UNRANKED) != null) || !change.getAsBoolean()) {
        return false;
      }
      unlocked = stamp;
    } finally {
      cell.word = unlocked; // Not a call, so that even a stack overflow leaves the cell unlocked.
    }
    Marks marks = cell.marks;
    if (marks != null) {
      marks.wake();
    }
    return true;
  }
}
