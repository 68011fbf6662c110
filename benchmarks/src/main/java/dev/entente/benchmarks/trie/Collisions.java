package dev.entente.benchmarks.trie;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Two or more leaves whose hashes are equal. Searching them takes linear time. */
record Collisions<K, V>(List<Leaf<K, V>> leaves) implements Level.Live<K, V> {
  @Override
  public @Nullable Leaf<K, V> find(int hash, K key, int shift) {
    for (Leaf<K, V> leaf : leaves) {
      if (leaf.matches(hash, key)) {
        return leaf;
      }
    }
    return null;
  }

  @Override
  public Level<K, V> with(Leaf<K, V> leaf, int shift) {
    return new Collisions<>(Stream.concat(leaves.stream(), Stream.of(leaf)).toList());
  }

  @Override
  public Level<K, V> without(Leaf<K, V> leaf, int shift) {
    List<Leaf<K, V>> rest =
        leaves.stream().filter(other -> !other.matches(leaf.hash(), leaf.key())).toList();
    return rest.size() == 1 ? new Tomb<>(rest.get(0)) : new Collisions<>(rest);
  }
}
