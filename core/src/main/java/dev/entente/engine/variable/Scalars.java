package dev.entente.engine.variable;

import static dev.entente.engine.cell.Slots.WHOLE;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Cells;
import org.jspecify.annotations.Nullable;

/** Stores into cells of one slot without a virtual call, which a commit makes for every write. */
public final class Scalars {
  private Scalars() {}

  public static void store(Cell cell, long bits, @Nullable Object ref) {
    if (cell instanceof LongCell number) {
      number.store(WHOLE, bits, null);
    } else {
      ((RefCell) cell).store(WHOLE, 0, ref);
    }
  }

  /** Like {@link Cells#bits}, which also serves a cell of many slots. */
  public static long bits(Cell cell, int slot) {
    return cell instanceof LongCell number ? number.bitsAt(slot) : Cells.bits(cell, slot);
  }
}
