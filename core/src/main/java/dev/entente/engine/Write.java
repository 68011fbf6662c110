package dev.entente.engine;

import static java.util.Objects.requireNonNull;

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

  /** Throws if the evaluated computation has no value that fits, so that storing it cannot. */
  void checkComputed() {
    Computation computation = computation();
    computation.rethrowFailure();
    if (!cell.holdsRef(slot)) {
      bits = (Long) requireNonNull(computation.value, "The deferred value of a TLong is null");
    }
  }

  /** Takes the value of a computation that has been {@linkplain #checkComputed checked}. */
  void takeComputed() {
    become(SET, bits, cell.holdsRef(slot) ? computation().value : null);
  }

  /** Stores into the locked cell, which the caller has at hand. Doing it twice is harmless. */
  void store(Cell target) {
    if (kind == ADD) {
      // Both arms do the same, but the first is no virtual call.
      bits += target instanceof LongCell number ? number.bitsAt(slot) : target.bitsAt(slot);
      kind = SET;
    } else if (kind == COMPUTED) {
      takeComputed();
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
