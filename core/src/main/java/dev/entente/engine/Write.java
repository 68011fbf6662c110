package dev.entente.engine;

import org.jspecify.annotations.Nullable;

/**
 * An entry of the {@link WriteLog}. Entries are reused. The {@link Slots#WHOLE} entry of a cell
 * with many slots changes {@link #NOTHING}: it is only there to lock.
 */
final class Write extends Change {
  /** The kind that stores the value of the {@link Computation} in {@link #ref}. */
  static final int COMPUTED = 3;

  @SuppressWarnings("NullAway.Init") // set while the entry is in use
  Cell cell;

  int slot;

  /** The link to the next entry in the same bucket. */
  int next;

  /** The last scope to have saved this entry, which it need do only once. */
  WriteLog.@Nullable Mark savedBy;

  /** The word that a failed commit puts back. */
  long priorWord;

  void setComputed(Computation computation) {
    kind = COMPUTED;
    ref = computation;
  }

  /** Whether the slot's committed value makes no difference to what the entry stores. */
  boolean overwrites() {
    return kind == SET || kind == COMPUTED;
  }

  Computation computation() {
    return Slots.cast(ref);
  }

  /** Takes the value of a computation that has been evaluated. */
  void takeValue(Computation computation) {
    Object value = computation.value;
    if (cell.holdsRef(slot)) {
      setRef(value);
    } else {
      setBits(Slots.<Long>cast(value));
    }
  }

  /** Stores into the locked cell, which the caller has at hand. Doing it twice is harmless. */
  void store(Cell target) {
    if (kind == ADD) {
      // Both arms do the same, but the first is no virtual call.
      bits += target instanceof LongCell number ? number.bitsAt(slot) : target.bitsAt(slot);
      kind = SET;
    } else if (kind == COMPUTED) {
      takeValue(computation());
    } else if (kind == NOTHING) {
      return;
    }
    if (slot == Slots.WHOLE) {
      target.storeWhole(bits, ref);
    } else {
      target.store(slot, bits, ref);
    }
  }
}
