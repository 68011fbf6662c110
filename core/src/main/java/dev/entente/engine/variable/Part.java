package dev.entente.engine.variable;

import org.jspecify.annotations.Nullable;

/**
 * A cell inside one of the user's objects, such as a queue's head. Diagnostics name that object.
 */
public interface Part {
  /** Returns the object that the user knows. */
  Object whole();

  /** Returns what follows that object's name, such as {@code ".head"}, or the empty string. */
  String role();

  /** Returns the key of a map that this stands for, if any. */
  default @Nullable Object key() {
    return null;
  }
}
