package dev.entente.engine.cell;

import java.util.function.BooleanSupplier;

/**
 * Changes that the library makes to one cell for its own purposes, apart from any transaction. Each
 * unlocks the cell without a call, so that even a stack overflow leaves it unlocked.
 */
public final class Upkeep {
  private Upkeep() {}

  /**
   * Locks a cell, runs a change that must not wait, and stamps the cell if that returns true.
   * Returns false if the cell does not have this free word, a mark forbids it, or the change
   * declines.
   */
  public static boolean tryChange(Cell cell, long word, BooleanSupplier change) {
    return Locking.current.exclusively(() -> tryLocked(cell, word, change));
  }

  private static boolean tryLocked(Cell cell, long word, BooleanSupplier change) {
    if (Word.isOwned(word) || !Cells.tryTake(cell, word, Word.UPKEEP_LOCK, /* alone= */ false)) {
      return false;
    }
    long unlocked = word;
    try {
      long stamp = Clock.stamp(Word.NOBODY);
      if (isForbidden(cell) || !change.getAsBoolean()) {
        return false;
      }
      unlocked = stamp;
    } finally {
      cell.word = unlocked;
    }
    Marks.afterChange(cell);
    return true;
  }

  private static boolean isForbidden(Cell cell) {
    for (Mark mark : Marks.of(cell)) {
      if (mark.forbidsUpkeep()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Keeps a new cell locked while a step shows it to other threads, and then gives it the word of
   * another cell, which is never locked. Returns what the step did.
   */
  public static boolean introduce(Cell fresh, Cell stampSource, BooleanSupplier step) {
    Cells.setWord(fresh, Word.UPKEEP_LOCK);
    try {
      return step.getAsBoolean();
    } finally {
      fresh.word = stampSource.word;
    }
  }
}
