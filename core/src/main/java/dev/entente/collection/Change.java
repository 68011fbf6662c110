package dev.entente.collection;

import org.jspecify.annotations.Nullable;

/**
 * What one commit did to one key of a map.
 *
 * @param key the key
 * @param before its value before the commit, or null if the commit inserted it
 * @param after its value after the commit, or null if the commit removed it
 * @param <K> the type of the key
 * @param <V> the type of the values
 */
public record Change<K, V>(K key, @Nullable V before, @Nullable V after) {}
