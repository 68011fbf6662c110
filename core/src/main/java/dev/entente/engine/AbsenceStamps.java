package dev.entente.engine;

import java.util.Arrays;

/**
 * Stand-ins for the cells of absent keys, shared by all maps and chosen by hash.
 *
 * <p>A key that has no cell now may still have had a value within a reader's horizon, or a cell
 * that the reader itself has written to. So a cell leaves the time of its death on its ghost, and a
 * reader that finds no cell reads the ghost instead. A ghost that is too new moves the reader's
 * view forward; it is never a conflict. AbsenceStamps are always empty and never locked.
 */
final class AbsenceStamps {
  private static final Stamp[] STAMPS = new Stamp[256];

  static {
    Arrays.setAll(STAMPS, i -> new Stamp());
  }

  private static final class Stamp extends RefCell {
    Stamp() {
      super(null);
    }
  }

  private AbsenceStamps() {}

  static Cell of(int keyHash) {
    return STAMPS[Hashes.scatter(keyHash) & (STAMPS.length - 1)];
  }

  /** Puts a ghost beyond the horizon of all who have read a cell that the caller has locked. */
  static void raise(Cell ghost) {
    long stamp = Clock.stamp(Word.NOBODY);
    Clock.reach(stamp); // So that later transactions start with a horizon that covers it.
    for (long current = ghost.word; current < stamp; current = ghost.word) {
      ghost.compareAndSetWord(current, stamp);
    }
  }
}
