package dev.entente.engine.kernel;

import static java.util.Objects.requireNonNull;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Cells;
import dev.entente.engine.cell.Slots;
import dev.entente.engine.variable.Scalars;
import org.jspecify.annotations.Nullable;

/**
 * An entry of the write log. Entries are reused. The {@link Slots#WHOLE} entry of a cell with many
 * slots changes {@link #NOTHING}: it is only there to lock.
 */
public final class Write extends Change {
  /** The kind that stores the value of the {@link LateValue} in {@link #ref}. */
  public static final int LATE = 3;

  @SuppressWarnings("NullAway.Init") // set while the entry is in use
  Cell cell;

  int slot;

  /** The link to the next entry in the same bucket. */
  int next;

  /** The last scope to have saved this entry, which it need do only once. */
  @Nullable Object savedBy;

  /** The word that a failed commit puts back. */
  long priorWord;

  void setLate(LateValue value) {
    kind = LATE;
    ref = value;
  }

  /** Whether the slot's committed value makes no difference to what the entry stores. */
  public boolean overwrites() {
    return kind == SET || kind == LATE;
  }

  public LateValue late() {
    return Slots.cast(ref);
  }

  /** Throws if the evaluated late value does not fit the slot, so that storing it cannot. */
  void checkLate() {
    Object value = late().valueOrThrow();
    if (!Cells.holdsRef(cell, slot)) {
      bits = (Long) requireNonNull(value, "The deferred value of a TLong is null");
    }
  }

  /** Takes a late value that has been {@linkplain #checkLate checked}. */
  void takeLate() {
    become(SET, bits, Cells.holdsRef(cell, slot) ? late().valueOrThrow() : null);
  }

  /** Returns the slot's committed value and what will replace it. The caller owns the cell. */
  CellChange toChange() {
    if (Cells.holdsRef(cell, slot)) {
      return new CellChange(
          cell, slot, Cells.ref(cell, slot), kind == LATE ? late().valueOrThrow() : ref);
    }
    long before = Cells.bits(cell, slot);
    return new CellChange(cell, slot, before, kind == ADD ? before + bits : bits);
  }

  /** Stores into the locked cell, which the caller has at hand. Doing it twice is harmless. */
  void store(Cell target) {
    if (kind == ADD) {
      bits += Scalars.bits(target, slot);
      kind = SET;
    } else if (kind == LATE) {
      takeLate();
    } else if (kind == NOTHING) {
      return;
    }
    if (slot == Slots.WHOLE) {
      Scalars.store(target, bits, ref);
    } else {
      Cells.store(target, slot, bits, ref);
    }
  }
}
