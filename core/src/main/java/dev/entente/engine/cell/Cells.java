package dev.entente.engine.cell;

import dev.entente.engine.support.Fields;
import dev.entente.engine.support.SpinWait;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** The engine's access to a {@link Cell}'s word and slots. */
public final class Cells {
  private static final VarHandle WORD =
      Fields.handle(MethodHandles.lookup(), Cell.class, "word", long.class);

  private Cells() {}

  public static int hash(Cell cell) {
    return cell.hash;
  }

  /** A volatile load. */
  public static long word(Cell cell) {
    return cell.word;
  }

  public static boolean holdsRef(Cell cell, int slot) {
    return cell.holdsRef(slot);
  }

  /** Loads a slot as it is. The caller holds the cell, or checks its word afterwards. */
  public static long bits(Cell cell, int slot) {
    return cell.bitsAt(slot);
  }

  public static long bitsAtRest(Cell cell, int slot) {
    return cell.bitsAtRest(slot);
  }

  public static @Nullable Object ref(Cell cell, int slot) {
    return cell.refAt(slot);
  }

  /** Stores into a cell that the caller has locked, or that nobody else can see yet. */
  public static void store(Cell cell, int slot, long bits, @Nullable Object ref) {
    cell.store(slot, bits, ref);
  }

  /**
   * Takes the cell if it has the expected word.
   *
   * @param alone whether the caller keeps all other takers out; if so, this is no fence
   */
  public static boolean tryTake(Cell cell, long expected, long next, boolean alone) {
    if (!alone) {
      return WORD.compareAndSet(cell, expected, next);
    }
    if (cell.word != expected) {
      return false;
    }
    WORD.setRelease(cell, next);
    return true;
  }

  /** For the owner. Release mode: who sees this word also sees the values stored before it. */
  public static void setWord(Cell cell, long next) {
    WORD.setRelease(cell, next);
  }

  /** Whether the word is still the one read before the caller loaded a value. */
  public static boolean stillHas(Cell cell, long earlierWord) {
    // Keeps the caller's plain load of the value before this second load of the word.
    VarHandle.acquireFence();
    return cell.word == earlierWord;
  }

  /** Returns the word, once no commit is writing to the cell. */
  public static long unlockedWord(Cell cell) {
    long word = cell.word;
    if (Word.isLocked(word)) {
      word = awaitUnlocked(cell);
    }
    Locking.current.beforeReadingUnder(word);
    return word;
  }

  private static long awaitUnlocked(Cell cell) {
    for (int tries = 0; ; tries++) {
      SpinWait.forLock(tries);
      long word = cell.word;
      if (!Word.isLocked(word)) {
        return word;
      }
    }
  }

  /** Copies a slot's last committed value, and returns the word that went with it. */
  public static long loadCommitted(Cell cell, int slot, Value into) {
    while (true) {
      long before = unlockedWord(cell);
      into.load(cell, slot);
      if (stillHas(cell, before)) {
        return before;
      }
    }
  }
}
