/** A lock-free hash trie: the rival of {@code ConcurrentHashMap} as an index for a map. */
@NullMarked
package dev.entente.benchmarks.trie;

import org.jspecify.annotations.NullMarked;
