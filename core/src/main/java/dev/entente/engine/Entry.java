package dev.entente.engine;

import org.jspecify.annotations.Nullable;

/** The cell of one key in an {@link Index}. It holds the key's value, null or {@link #DEAD}. */
class Entry extends RefCell {
  /** The last value of a cell that is being unlinked. Its key may get another cell. */
  static final Object DEAD = new Object();

  final Object key;

  /** See {@link Table#hash}. */
  final int keyHash;

  Entry(Object key, int keyHash) {
    super(null);
    this.key = key;
    this.keyHash = keyHash;
  }

  @SuppressWarnings("ReferenceEquality") // a short cut
  final boolean isFor(Object wanted, int wantedHash) {
    return keyHash == wantedHash && (key == wanted || wanted.equals(key));
  }

  /**
   * Returns the value as it is, which is committed unless the cell is locked. A plain load will do:
   * {@link #DEAD} is final, and a caller acts on any other value only under the cell's word.
   */
  final @Nullable Object glance() {
    return value;
  }

  /** The cell of a key in a named map. */
  static final class Named extends Entry {
    final String mapName;

    Named(Object key, int keyHash, String mapName) {
      super(key, keyHash);
      this.mapName = mapName;
    }
  }
}
