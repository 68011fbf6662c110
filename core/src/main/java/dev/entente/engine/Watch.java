package dev.entente.engine;

import org.jspecify.annotations.Nullable;

/**
 * One waiter's interest in one cell: a node in a ring, longest waiter first. A ring is named by its
 * first node and guarded by the monitor of the cell's {@link Marks}.
 */
final class Watch {
  /** Stands for the word of a cell that has changed already. No unlocked word is like it. */
  static final long CHANGED = Word.LOCKED;

  final Cell cell;
  private final long word;
  private final @Nullable Condition condition;
  private final Waiter waiter;

  /** The same waiter's watch on another cell. */
  final @Nullable Watch sibling;

  private Watch next = this;
  private Watch previous = this;

  Watch(
      Cell cell, long word, @Nullable Condition condition, Waiter waiter, @Nullable Watch sibling) {
    this.cell = cell;
    this.word = word;
    this.condition = condition;
    this.waiter = waiter;
    this.sibling = sibling;
  }

  boolean hasFired() {
    if ((cell.unlockedWord() & ~Word.OWNED) == word) {
      return false;
    }
    if (condition == null) {
      return true;
    }
    Value value = new Value();
    cell.loadCommitted(Slots.WHOLE, value);
    return !condition.holdsFor(value);
  }

  /** Returns the ring with the watch added. */
  static Watch insert(@Nullable Watch first, Watch watch) {
    if (first == null) {
      return watch;
    }
    watch.next = first;
    watch.previous = first.previous;
    first.previous.next = watch;
    first.previous = watch;
    return first;
  }

  /** Returns the ring without the watch, which need not be in it. */
  static @Nullable Watch remove(@Nullable Watch first, Watch watch) {
    Watch next = watch.next;
    watch.previous.next = next;
    next.previous = watch.previous;
    watch.next = watch;
    watch.previous = watch;
    if (first != watch) {
      return first;
    }
    return next == watch ? null : next;
  }

  static void wakeAll(@Nullable Watch first) {
    if (first != null) {
      Watch watch = first;
      do {
        watch.waiter.wake();
        watch = watch.next;
      } while (watch != first);
    }
  }
}
