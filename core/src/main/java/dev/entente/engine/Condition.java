package dev.entente.engine;

import org.jspecify.annotations.Nullable;

/**
 * Something that an attempt relies on instead of a value: a change to the cell matters only if the
 * condition then fails to hold.
 */
public abstract class Condition {
  Condition() {}

  /** Returns the single-slot cell that decides the condition now. */
  abstract Cell cell();

  /** Returns a second cell that has a say, but whose changes alone cannot break the condition. */
  @Nullable Cell partner() {
    return null;
  }

  /** Returns a cell that whatever breaks the condition must commit to, for a watch or a claim. */
  Cell anchor(Transaction transaction) {
    return cell();
  }

  /** Whether the condition holds for this content of the cell and of its partner. Never throws. */
  abstract boolean holdsFor(Value value, @Nullable Object partnerRef);
}
