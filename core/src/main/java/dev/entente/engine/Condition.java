package dev.entente.engine;

import org.jspecify.annotations.Nullable;

/**
 * Something that an attempt relies on instead of a value: a change to one of its cells matters only
 * if the condition then fails to hold.
 */
public abstract class Condition {
  Condition() {}

  /** Returns the single-slot cells that decide the condition now. It runs no user code. */
  abstract Cell[] cells();

  /** Returns another cell that has a say, but whose changes alone cannot break the condition. */
  @Nullable Cell partner() {
    return null;
  }

  /**
   * Returns the cells to watch or claim: whatever breaks the condition commits to one of them. They
   * are its {@link #cells} until one of them is reclaimed.
   */
  Cell[] anchors(Transaction transaction) {
    return cells();
  }

  /** Whether the condition holds for this content of a cell and of the partner. Never throws. */
  abstract boolean holdsFor(Cell cell, Value content, @Nullable Object partnerRef);
}
