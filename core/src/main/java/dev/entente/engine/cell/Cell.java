package dev.entente.engine.cell;

import org.jspecify.annotations.Nullable;

/**
 * Values under one lock {@link Word}: the unit of conflict. A cell has either the single slot
 * {@link Slots#WHOLE} or slots numbered from 0, each holding 64 bits or a reference.
 *
 * <p>Public types extend this class, so it has no public member. The engine goes through {@link
 * Cells}.
 */
public abstract class Cell {
  /** Places the cell in the logs' hash tables, without the cost of a first identity hash. */
  final int hash;

  volatile long word;

  /** Null unless somebody has put a {@link Mark} on this cell. */
  volatile Mark @Nullable [] marks;

  protected Cell() {
    this(Hashes.next());
  }

  protected Cell(int hash) {
    this.hash = hash;
  }

  /** Whether the slot holds a reference, and not bits. */
  protected abstract boolean holdsRef(int slot);

  /** Returns the slot's bits, or 0 if it holds a reference. */
  protected long bitsAt(int slot) {
    return 0;
  }

  /** Like {@link #bitsAt} for a caller that keeps all writers out, and so may load plainly. */
  protected long bitsAtRest(int slot) {
    return bitsAt(slot);
  }

  /** Returns the slot's reference, or null if it holds bits. */
  protected @Nullable Object refAt(int slot) {
    return null;
  }

  /** Stores whichever of the two values the slot holds. */
  protected abstract void store(int slot, long bits, @Nullable Object ref);
}
