package dev.entente.engine.cell;

import org.jspecify.annotations.Nullable;

/** The content of one slot, unboxed: the slot's type says which of the two fields counts. */
public class Value {
  public long bits;
  public @Nullable Object ref;

  /** Copies a slot as it is. The caller holds the cell, or checks its word afterwards. */
  public final void load(Cell cell, int slot) {
    bits = cell.bitsAt(slot);
    ref = cell.refAt(slot);
  }

  /** Returns the content of a slot as an object. */
  public final @Nullable Object boxed(Cell cell, int slot) {
    return cell.holdsRef(slot) ? ref : (Object) bits;
  }
}
