package dev.entente.engine;

import org.jspecify.annotations.Nullable;

/** An entry of the {@link WriteLog}: what a commit will do to one slot. Entries are reused. */
final class Write extends Value {
  // Not an enum, because storing a reference costs a garbage collector's barrier.

  /** No change. The {@link Slots#WHOLE} entry of a cell with many slots is only there to lock. */
  static final byte NOTHING = 0;

  /** Add {@link #bits} to whatever the slot holds at commit. */
  static final byte ADD = 1;

  static final byte SET = 2;

  /** Store the value of the {@link Computation} in {@link #ref}. */
  static final byte COMPUTED = 3;

  @SuppressWarnings("NullAway.Init") // set while the entry is in use
  Cell cell;

  int slot;
  byte kind;

  int hash;

  /** One more than the index of the next entry in the same bucket, or 0. */
  int next;

  /** The scope that made or last saved this entry; an inner one saves it before a change. */
  long scope;

  /** The word that a failed commit puts back. */
  long priorWord;

  void setBits(long value) {
    kind = SET;
    bits = value;
    ref = null;
  }

  void setRef(@Nullable Object value) {
    kind = SET;
    bits = 0;
    ref = value;
  }

  void setComputed(Computation computation) {
    kind = COMPUTED;
    ref = computation;
  }

  /** Not for a computed entry. */
  void add(long delta) {
    if (kind == NOTHING) {
      kind = ADD;
      bits = delta;
    } else {
      bits += delta;
    }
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
    if (cell instanceof LongCell) {
      setBits(Slots.<Long>cast(value));
    } else {
      setRef(value);
    }
  }

  /** Stores into the locked cell. Doing it twice is harmless. */
  void apply() {
    if (kind == ADD) {
      bits += cell.bitsAt(slot);
      kind = SET;
    } else if (kind == COMPUTED) {
      takeValue(computation());
    }
    if (kind == SET) {
      cell.store(slot, bits, ref);
    }
  }

  @SuppressWarnings("NullAway") // the entry is out of use until the log sets its cell again
  void forget() {
    cell = null;
    ref = null;
  }
}
