package dev.entente.engine;

import org.jspecify.annotations.Nullable;

/** Addresses a cell's slots, and reads them outside any transaction. */
public final class Slots {
  /** The slot of a cell that has only one. */
  public static final int WHOLE = -1;

  private Slots() {}

  /** Returns the slot of a {@link StructCell}'s word. */
  public static int ofWord(int index) {
    return index << 1;
  }

  /** Returns the slot of a {@link StructCell}'s reference. */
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
      long before = cell.unlockedWord();
      long bits = cell.bitsAt(slot);
      if (cell.stillHas(before)) {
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
      long before = cell.unlockedWord();
      Object ref = cell.refAt(slot);
      if (cell.stillHas(before)) {
        return ref;
      }
    }
  }

  /** Returns the committed value if the caller's own direct attempt has locked the cell. */
  private static @Nullable Value replacedByCaller(Cell cell, int slot) {
    return isWrittenByCaller(cell)
        ? ThreadContexts.current().direct().undo.committedValue(cell, slot)
        : null;
  }

  /** Whether a wait for the cell's lock would be a wait for the caller's own direct attempt. */
  static boolean isWrittenByCaller(Cell cell) {
    return Modes.HYBRID
        && Word.isLocked(cell.word)
        && Thread.holdsLock(GlobalLock.LOCK)
        && ThreadContexts.current().direct().undo.holds(cell);
  }

  /** Restores the type of a reference that was stored as a {@code T}. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"})
  public static <T extends @Nullable Object> T cast(@Nullable Object ref) {
    return (T) ref;
  }
}
