package dev.entente.collection;

import static java.util.Objects.requireNonNull;

import dev.entente.Txn;
import dev.entente.engine.Index;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A hash map in which operations on different keys never conflict.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public final class TMap<K, V> {
  private final Index<K, V> index = new Index<>();

  private TMap() {}

  /** Makes an empty map. */
  public static <K, V> TMap<K, V> create() {
    return new TMap<>();
  }

  /** Returns the key's value, or null. A retry can wait for an absent key to appear. */
  public @Nullable V get(Txn tx, K key) {
    return index.get(tx, requireNonNull(key, "key"));
  }

  /** Whether the key has a value. */
  public boolean containsKey(Txn tx, K key) {
    return get(tx, key) != null;
  }

  /** Sets the key's value, and returns the one that it had, or null. */
  public @Nullable V put(Txn tx, K key, V value) {
    return index.exchange(tx, requireNonNull(key, "key"), requireNonNull(value, "value"));
  }

  /** Removes the key, and returns the value that it had, or null. */
  public @Nullable V remove(Txn tx, K key) {
    return index.exchange(tx, requireNonNull(key, "key"), null);
  }

  /** Returns the number of keys. From here on, any insertion or removal is a conflict. */
  public int size(Txn tx) {
    return index.size(tx);
  }

  /** Removes every key. */
  public void clear(Txn tx) {
    for (Map.Entry<K, V> entry : index.entries(tx)) {
      remove(tx, entry.getKey());
    }
  }

  /** Passes each mapping to an action, as the map stood before the first of them. */
  public void forEach(Txn tx, BiConsumer<? super K, ? super V> action) {
    requireNonNull(action, "action");
    for (Map.Entry<K, V> entry : index.entries(tx)) {
      action.accept(entry.getKey(), entry.getValue());
    }
  }

  /** Returns the key's last committed value, or null. It is never part of a transaction. */
  public @Nullable V peek(K key) {
    return index.peek(requireNonNull(key, "key"));
  }
}
