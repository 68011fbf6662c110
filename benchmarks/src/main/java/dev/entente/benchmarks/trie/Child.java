package dev.entente.benchmarks.trie;

/** What a slot of {@link Branches} holds. */
sealed interface Child<K, V> permits Leaf, Indirection {}
