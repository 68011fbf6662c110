package dev.entente.engine.cell;

import org.jspecify.annotations.Nullable;

/** Addresses a cell's slots, and reads them outside any transaction. */
public final class Slots {
  /** The slot of a cell that has only one. */
  public static final int WHOLE = -1;

  private Slots() {}

  /** Returns the slot of a struct's word. */
  public static int ofWord(int index) {
    return index << 1;
  }

  /** Returns the slot of a struct's reference. */
  public static int ofRef(int index) {
    return (index << 1) | 1;
  }

  /** Returns a slot's last committed bits. */
  public static long peekBits(Cell cell, int slot) {
    Value replaced = replacedByCaller(cell, slot);
    if (replaced != null) {
      return replaced.bits;
    }
    while (true) {
      long before = Cells.unlockedWord(cell);
      long bits = cell.bitsAt(slot);
      if (Cells.stillHas(cell, before)) {
        return bits;
      }
    }
  }

  /** Returns a slot's last committed reference. */
  public static @Nullable Object peekRef(Cell cell, int slot) {
    Value replaced = replacedByCaller(cell, slot);
    if (replaced != null) {
      return replaced.ref;
    }
    while (true) {
      long before = Cells.unlockedWord(cell);
      Object ref = cell.refAt(slot);
      if (Cells.stillHas(cell, before)) {
        return ref;
      }
    }
  }

  /** Waiting for a lock of the caller's own transaction would never end. */
  private static @Nullable Value replacedByCaller(Cell cell, int slot) {
    return Word.isLocked(cell.word) ? Locking.current.replacedByCaller(cell, slot) : null;
  }

  /** Restores the type of a reference that was stored as a {@code T}. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"})
  public static <T extends @Nullable Object> T cast(@Nullable Object ref) {
    return (T) ref;
  }
}
