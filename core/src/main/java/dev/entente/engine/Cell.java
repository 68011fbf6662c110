package dev.entente.engine;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Values under one lock {@link Word}: the unit of conflict. A cell has either the single slot
 * {@link Slots#WHOLE} or slots numbered from 0, each holding 64 bits or a reference.
 *
 * <p>Public types extend this class, so it has no public member.
 */
public abstract class Cell {
  private static final VarHandle WORD = Fields.handle(MethodHandles.lookup(), "word", long.class);
  private static final VarHandle MARKS =
      Fields.handle(MethodHandles.lookup(), "marks", Marks.class);

  /** Places the cell in the logs' hash tables, without the cost of a first identity hash. */
  final int hash;

  volatile long word;

  /** Null unless a transaction waits for this cell or has claimed it. */
  volatile @Nullable Marks marks;

  protected Cell() {
    this(Hashes.next());
  }

  protected Cell(int hash) {
    this.hash = hash;
  }

  /** Returns the slot's bits, or 0 if it holds a reference. */
  long bitsAt(int slot) {
    return 0;
  }

  /** Returns the slot's reference, or null if it holds bits. */
  @Nullable Object refAt(int slot) {
    return null;
  }

  /** Whether the slot holds a reference, and not bits. */
  abstract boolean holdsRef(int slot);

  /** Stores whichever of the two values the slot holds. */
  abstract void store(int slot, long bits, @Nullable Object ref);

  /** Is {@link #store} for a cell of one slot, without a virtual call. */
  final void storeWhole(long bits, @Nullable Object ref) {
    if (this instanceof LongCell number) {
      number.store(Slots.WHOLE, bits, null);
    } else {
      ((RefCell) this).store(Slots.WHOLE, 0, ref);
    }
  }

  /**
   * Takes the cell if it has the expected word. Outside the {@code fine} mode, this is no fence.
   */
  final boolean tryTake(long expected, long next) {
    if (!Modes.SERIAL) {
      return compareAndSetWord(expected, next);
    }
    if (word != expected) {
      return false;
    }
    setWordRelease(next);
    return true;
  }

  final boolean compareAndSetWord(long expected, long next) {
    return WORD.compareAndSet(this, expected, next);
  }

  /** For the owner. Release mode: who sees this word also sees the values stored before it. */
  final void setWordRelease(long next) {
    WORD.setRelease(this, next);
  }

  final boolean compareAndSetMarks(@Nullable Marks expected, @Nullable Marks next) {
    return MARKS.compareAndSet(this, expected, next);
  }

  /** Whether the word is still the one read before the caller loaded a value. */
  final boolean stillHas(long earlierWord) {
    // Keeps the caller's plain load of the value before this second load of the word.
    VarHandle.acquireFence();
    return word == earlierWord;
  }

  /** Returns the word, once no commit is writing to the cell. */
  final long unlockedWord() {
    long current = word;
    if (Word.isLocked(current)) {
      current = awaitUnlocked();
    }
    if (Modes.HYBRID) {
      // Makes the word unrepeatable, or a direct write could come and go between two loads of it.
      Clock.reach(current);
    }
    return current;
  }

  private long awaitUnlocked() {
    for (int tries = 0; ; tries++) {
      SpinWait.forLock(tries);
      long current = word;
      if (!Word.isLocked(current)) {
        return current;
      }
    }
  }

  /** Copies a slot's last committed value, and returns the word that went with it. */
  final long loadCommitted(int slot, Value into) {
    while (true) {
      long before = unlockedWord();
      into.load(this, slot);
      if (stillHas(before)) {
        return before;
      }
    }
  }
}
