package dev.entente.collection;

import dev.entente.Txn;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Goes over a {@link Slice} in one attempt. Each step returns the entry that follows the last one
 * as the attempt sees the slice then, and reads no leaf beyond it.
 */
final class SliceScan<K, V> {
  private final Txn tx;
  private final Slice<K, V> slice;

  /** At the leaf of the last entry. Null before the first, and after a step that has thrown. */
  private @Nullable LeafWalk walk;

  private int step;
  private @Nullable K lastKey;

  SliceScan(Txn tx, Slice<K, V> slice) {
    this.tx = tx;
    this.slice = slice;
  }

  /** Returns the next entry, or null if there is none. */
  Map.@Nullable Entry<K, V> next() {
    LeafWalk before = walk;
    walk = null;
    if (before != null && before.isCurrent()) {
      return nextIn(before);
    }
    try {
      step = 0;
      return nextIn((lastKey == null ? slice : slice.tail(lastKey, false)).walk(tx));
    } finally {
      if (before != null) {
        before.confirm(); // The last key came from there.
      }
    }
  }

  private Map.@Nullable Entry<K, V> nextIn(LeafWalk leaves) {
    for (; step == leaves.count(); step = 0) {
      if (!leaves.advance()) {
        return null;
      }
    }
    Map.Entry<K, V> entry = leaves.entry(step++);
    lastKey = entry.getKey();
    walk = leaves;
    return entry;
  }
}
