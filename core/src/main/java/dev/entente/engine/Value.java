package dev.entente.engine;

import org.jspecify.annotations.Nullable;

/** The content of one slot, unboxed: the slot's type says which of the two fields counts. */
class Value {
  long bits;
  @Nullable Object ref;

  /** Copies a slot as it is. The caller holds the cell, or checks its word afterwards. */
  final void load(Cell cell, int slot) {
    bits = cell.bitsAt(slot);
    ref = cell.refAt(slot);
  }

  /** Returns the content of a single-slot cell as an object. */
  final @Nullable Object boxed(Cell cell) {
    return cell.holdsRef(Slots.WHOLE) ? ref : (Object) bits;
  }
}
