package dev.entente.collection;

import static dev.entente.Stm.atomicallyGet;
import static java.util.Objects.requireNonNull;

import dev.entente.Registration;
import dev.entente.Txn;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link TMap} and a {@link TSortedMap} have in common. Only the library extends it.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public abstract sealed class AbstractTMap<K, V> permits TMap, TSortedMap, Slice {
  // It is public because javac infers it wherever the two kinds of map meet in one expression.
  AbstractTMap() {}

  /** Returns the key's value, or null. */
  public abstract @Nullable V get(Txn tx, K key);

  /** Sets the key's value, and returns the one that it had, or null. */
  public abstract @Nullable V put(Txn tx, K key, V value);

  /** Removes the key, and returns the value that it had, or null. */
  public abstract @Nullable V remove(Txn tx, K key);

  /** Returns the number of keys. */
  public abstract int size(Txn tx);

  /** Returns a copy of the mappings, in the map's order. The caller must not change it. */
  abstract List<Map.Entry<K, V>> copyEntries(Txn tx);

  /** Does the work of {@link #scan}. */
  abstract Stream<Map.Entry<K, V>> startScan(Txn tx);

  /** Returns what holds the mappings, which several maps may show. */
  Object source() {
    return this;
  }

  /** Returns the mappings for a view's iterator, in transactions of its own or the caller's. */
  Iterator<Map.Entry<K, V>> traverse() {
    return atomicallyGet(this::copyEntries).iterator();
  }

  /** Returns {@link Spliterator#CONCURRENT} and the like, if they hold for {@link #traverse}. */
  int traversalCharacteristics() {
    return 0;
  }

  /** Whether the map has no key. It conflicts with whatever {@code size} conflicts with. */
  public boolean isEmpty(Txn tx) {
    return size(tx) == 0;
  }

  /** Whether the key has a value. */
  public boolean containsKey(Txn tx, K key) {
    return get(tx, key) != null;
  }

  /** Whether some key has an equal value. It reads the whole map. */
  public boolean containsValue(Txn tx, V value) {
    requireNonNull(value, "value");
    return copyEntries(tx).stream().anyMatch(entry -> value.equals(entry.getValue()));
  }

  /** Returns the key's value, or the given one if it has none. */
  public V getOrDefault(Txn tx, K key, V defaultValue) {
    V value = get(tx, key);
    return value == null ? defaultValue : value;
  }

  /** Sets the key's value unless it has one. Returns the one that it had, or null. */
  public @Nullable V putIfAbsent(Txn tx, K key, V value) {
    requireNonNull(value, "value");
    V old = get(tx, key);
    return old == null ? put(tx, key, value) : old;
  }

  /** Puts each of the mappings, or none if it throws, as it does for a null key or value. */
  public void putAll(Txn tx, Map<? extends K, ? extends V> mappings) {
    List<Map.Entry<K, V>> checked = entriesOf(mappings);
    Blocks.runOrUndo(tx, () -> checked.forEach(entry -> put(tx, entry.getKey(), entry.getValue())));
  }

  /** Copies the mappings, and refuses a null key or value. */
  static <K, V> List<Map.Entry<K, V>> entriesOf(Map<? extends K, ? extends V> mappings) {
    List<Map.Entry<K, V>> entries = new ArrayList<>();
    requireNonNull(mappings, "mappings").forEach((key, value) -> entries.add(entry(key, value)));
    return entries;
  }

  /** Copies the entries, and refuses a null key or value. */
  static <K, V> List<Map.Entry<K, V>> entriesOf(Map.Entry<? extends K, ? extends V>[] given) {
    List<Map.Entry<K, V>> entries = new ArrayList<>();
    for (Map.Entry<? extends K, ? extends V> each : requireNonNull(given, "entries")) {
      entries.add(entry(each.getKey(), each.getValue()));
    }
    return entries;
  }

  static <K, V> Map.Entry<K, V> entry(K key, V value) {
    return Map.entry(requireNonNull(key, "key"), requireNonNull(value, "value"));
  }

  static IllegalArgumentException givenTwice(Object key) {
    return new IllegalArgumentException(key + " is given twice");
  }

  /** Removes the key if its value equals this one, and returns whether it did. */
  public boolean remove(Txn tx, K key, V value) {
    return requireNonNull(value, "value").equals(get(tx, key)) && remove(tx, key) != null;
  }

  /** Sets the key's value if it has one. Returns the one that it had, or null. */
  public @Nullable V replace(Txn tx, K key, V value) {
    requireNonNull(value, "value");
    return containsKey(tx, key) ? put(tx, key, value) : null;
  }

  /** Sets the key's value if that equals {@code oldValue}, and returns whether it did. */
  public boolean replace(Txn tx, K key, V oldValue, V newValue) {
    requireNonNull(oldValue, "oldValue");
    requireNonNull(newValue, "newValue");
    return oldValue.equals(get(tx, key)) && put(tx, key, newValue) != null;
  }

  /** Replaces each value with a function of its mapping, or none if that throws or is null. */
  public void replaceAll(Txn tx, BiFunction<? super K, ? super V, ? extends V> function) {
    requireNonNull(function, "function");
    Blocks.runOrUndo(
        tx, () -> forEach(tx, (key, value) -> put(tx, key, function.apply(key, value))));
  }

  /**
   * Sets the key's value to a function of the key and its old value or null. A result of null
   * removes the key. Here and in the like methods, the function may use the transaction, and this
   * map too.
   *
   * @return the new value, or null
   */
  public @Nullable V compute(
      Txn tx, K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    return store(tx, key, function.apply(key, get(tx, key)));
  }

  /** Returns the key's value, which is first set to a function of the key if it has none. */
  public @Nullable V computeIfAbsent(
      Txn tx, K key, Function<? super K, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    V old = get(tx, key);
    return old == null ? store(tx, key, function.apply(key)) : old;
  }

  /** Like {@link #compute} if the key has a value, and otherwise returns null. */
  public @Nullable V computeIfPresent(
      Txn tx, K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    V old = get(tx, key);
    return old == null ? null : store(tx, key, function.apply(key, old));
  }

  /**
   * Gives the key this value if it has none, and otherwise a function of its old value and this
   * one. A result of null removes the key.
   *
   * @return the new value, or null
   */
  public @Nullable V merge(
      Txn tx, K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    requireNonNull(value, "value");
    requireNonNull(function, "function");
    V old = get(tx, key);
    return store(tx, key, old == null ? value : function.apply(old, value));
  }

  private @Nullable V store(Txn tx, K key, @Nullable V value) {
    if (value == null) {
      remove(tx, key);
    } else {
      put(tx, key, value);
    }
    return value;
  }

  /** Removes every key. */
  public void clear(Txn tx) {
    Blocks.runOrUndo(tx, () -> forEach(tx, (key, value) -> remove(tx, key)));
  }

  /**
   * Copies the keys into an unmodifiable list, in the map's order if it has one. From here on, any
   * other transaction's change to the map is a conflict.
   */
  public List<K> keys(Txn tx) {
    return copyEntries(tx).stream().map(Map.Entry::getKey).toList();
  }

  /** Copies the values, as {@link #keys} does the keys. */
  public List<V> values(Txn tx) {
    return copyEntries(tx).stream().map(Map.Entry::getValue).toList();
  }

  /** Copies the mappings, as {@link #keys} does the keys. The entries are immutable. */
  public List<Map.Entry<K, V>> entries(Txn tx) {
    return Collections.unmodifiableList(copyEntries(tx));
  }

  /**
   * Returns a lazy stream of the mappings, as immutable entries. It reads the map as it is
   * consumed, so one that stops early costs, and depends on, only the part that it has reached. One
   * that reaches its end depends on the whole map, as {@link #entries} does.
   *
   * <p>A {@link TSortedMap} is scanned in its order. A {@link TMap} is scanned in an order that
   * differs from scan to scan, so transactions that each want any one entry seldom pick the same.
   *
   * <p>The body may change the map meanwhile. The stream returns no key twice, skips a key that is
   * removed before its turn, and gives the value that a key has at its turn. A key that is added
   * ahead of a sorted map's scan is returned; one that is added to a {@code TMap} may or may not
   * be.
   *
   * <p>Consume the stream inside the body, on the body's thread. Anywhere else it throws {@link
   * IllegalStateException}, as the {@code Txn} does.
   */
  public Stream<Map.Entry<K, V>> scan(Txn tx) {
    return startScan(requireNonNull(tx, "tx"));
  }

  /**
   * Passes each mapping to an action, as the map stood before the first of them. The action may
   * change the map. From here on, any other transaction's change to the map is a conflict.
   */
  public void forEach(Txn tx, BiConsumer<? super K, ? super V> action) {
    requireNonNull(action, "action");
    for (Map.Entry<K, V> entry : copyEntries(tx)) {
      action.accept(entry.getKey(), entry.getValue());
    }
  }

  /**
   * Tells a listener of every later commit that changes this map, as {@link
   * dev.entente.TVar#onChange} does. The list has one {@link Change} for each key whose value is
   * another object than before, in the map's order if it has one.
   *
   * @throws IllegalStateException if called inside a transaction
   */
  public Registration onChange(Executor executor, Consumer<? super List<Change<K, V>>> oneCommit) {
    return changes().listen(executor, oneCommit);
  }

  /**
   * Like {@link #onChange}, but the listener's first call has the map's present contents, as
   * insertions, even if there are none. No commit falls between those and the next call, so
   * applying each call's changes to an empty map keeps a copy of this one.
   */
  public Registration follow(Executor executor, Consumer<? super List<Change<K, V>>> oneCommit) {
    return changes().follow(this, executor, oneCommit);
  }

  abstract MapChanges<K, V> changes();
}
