/** A lock-free hash trie: the rival of {@code ConcurrentHashMap} as the index of a {@code TMap}. */
@NullMarked
package dev.entente.benchmarks.trie;

import org.jspecify.annotations.NullMarked;
