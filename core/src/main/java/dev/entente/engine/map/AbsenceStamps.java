package dev.entente.engine.map;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Cells;
import dev.entente.engine.cell.Clock;
import dev.entente.engine.cell.Hashes;
import dev.entente.engine.cell.Word;
import dev.entente.engine.variable.RefCell;
import java.util.Arrays;

/**
 * Stand-ins for the cells of absent keys, shared by all maps and chosen by hash.
 *
 * <p>A key that has no cell now may still have had a value within a reader's horizon, or a cell
 * that the reader itself has written to. So a cell leaves the time of its death on its absence
 * stamp, and a reader that finds no cell reads the absence stamp instead. An absence stamp that is
 * too new moves the reader's view forward; it is never a conflict. These cells are always empty and
 * never locked.
 */
public final class AbsenceStamps {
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

  /**
   * Puts an absence stamp beyond the horizon of all who have read a cell that the caller has
   * locked.
   */
  static void raise(Cell stamped) {
    long stamp = Clock.stamp(Word.NOBODY);
    Clock.reach(stamp); // So that later transactions start with a horizon that covers it.
    for (long current = Cells.word(stamped); current < stamp; current = Cells.word(stamped)) {
      Cells.tryTake(stamped, current, stamp, /* alone= */ false);
    }
  }
}
