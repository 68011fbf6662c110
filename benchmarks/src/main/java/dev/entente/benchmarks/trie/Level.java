package dev.entente.benchmarks.trie;

import org.jspecify.annotations.Nullable;

/** The immutable content of an {@link Indirection}. */
sealed interface Level<K, V> {
  /**
   * Returns the key's leaf if this level itself holds it.
   *
   * @param shift how many bits of the hash the levels above have used
   */
  @Nullable Leaf<K, V> find(int hash, K key, int shift);

  /** A level that may be replaced by a changed copy. */
  sealed interface Live<K, V> extends Level<K, V> permits Branches, Collisions {
    /** Returns a copy with a leaf whose key is absent, and whose path ends at this level. */
    Level<K, V> with(Leaf<K, V> leaf, int shift);

    /** Returns a copy without a leaf that this level holds. */
    Level<K, V> without(Leaf<K, V> leaf, int shift);
  }

  /**
   * A level's last leaf, on its way up to the parent. A tomb is never replaced, so no insertion can
   * be lost in a level that is being unlinked.
   */
  record Tomb<K, V>(Leaf<K, V> leaf) implements Level<K, V> {
    @Override
    public @Nullable Leaf<K, V> find(int hash, K key, int shift) {
      return leaf.matches(hash, key) ? leaf : null;
    }
  }
}
