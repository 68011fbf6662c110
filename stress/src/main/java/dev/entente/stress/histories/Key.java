package dev.entente.stress.histories;

import org.jspecify.annotations.Nullable;

/** A mutable key for a place in a map. It runs an action whenever it is hashed or compared. */
final class Key {
  /** Fewer than the hash map has places, so that some of them collide. */
  private static final int HASH_CODES = 23;

  private final Runnable action;
  volatile int index;

  Key(int index, Runnable action) {
    this.index = index;
    this.action = action;
  }

  static int compare(Key left, Key right) {
    left.action.run();
    return Integer.compare(left.index, right.index);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    action.run();
    return other instanceof Key key && key.index == index;
  }

  @Override
  public int hashCode() {
    action.run();
    return index % HASH_CODES;
  }
}
