package dev.entente.engine;

import org.jspecify.annotations.Nullable;

/**
 * Something that an attempt relies on instead of a value: a change to the cell matters only if the
 * condition then fails to hold.
 */
public abstract class Condition {
  protected Condition() {}

  /** Returns the single-slot cell that decides the condition now. */
  protected abstract Cell cell();

  /** Whether the condition holds when the cell has this content. */
  protected abstract boolean holdsFor(long bits, @Nullable Object ref);

  /** A condition that throws counts as broken, so that the rerun meets the exception. */
  final boolean holdsFor(Value value) {
    try {
      return holdsFor(value.bits, value.ref);
    } catch (RuntimeException | Error e) {
      return false;
    }
  }
}
