package dev.entente.benchmarks.trie;

/** One mapping. */
record Leaf<K, V>(int hash, K key, V value) implements Child<K, V> {
  boolean matches(int otherHash, K otherKey) {
    return hash == otherHash && (key == otherKey || key.equals(otherKey));
  }
}
