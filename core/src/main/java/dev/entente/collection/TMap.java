package dev.entente.collection;

import static java.util.Objects.requireNonNull;

import dev.entente.Txn;
import dev.entente.engine.diagnostics.Names;
import dev.entente.engine.map.Index;
import dev.entente.engine.parts.Layout;
import dev.entente.engine.parts.Layouts;
import dev.entente.engine.run.Initializers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A hash map in which operations on keys with different hash codes never conflict, insertions and
 * removals included. It has no order, and takes no null key or value. Keys and values should be
 * immutable.
 *
 * <p>Keys with equal hash codes can conflict with each other, unless their class is provably
 * immutable: all its fields are final, and are primitives, strings, enums or of final classes of
 * which the same holds. Even such keys can conflict once more than 8 have one hash code.
 *
 * <p>An absent key stays absent for the rest of a transaction that looked for it, and a {@linkplain
 * Txn#retry retry} can wait for it to appear. Memory follows the keys that are present: removed
 * keys, missed look-ups and undone insertions leave nothing behind, except that one removed key can
 * stay reachable while the map has another with its hash code. Keys with equal hashes cost
 * logarithmic time if they are {@link Comparable}, and linear time otherwise.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public final class TMap<K, V> extends AbstractTMap<K, V> {
  static {
    Layouts.register(TMap.class, map -> map.layout());
  }

  private final Index<K, V> index;

  /** Makes a map, which recordings call by the set that it serves, if any. */
  TMap(@Nullable TSet<K> set, List<Map.Entry<K, V>> initial) {
    Initializers.noteNewCollection();
    index = new Index<>(set == null ? this : set);
    for (Map.Entry<K, V> entry : initial) {
      if (index.seed(entry.getKey(), entry.getValue()) != null) {
        throw givenTwice(entry.getKey());
      }
    }
  }

  /** Makes an empty map, inside a transaction or outside. */
  public static <K, V> TMap<K, V> create() {
    return new TMap<>(null, List.of());
  }

  /** The same as {@link #create()}. */
  public static <K, V> TMap<K, V> of() {
    return create();
  }

  /** Like {@link #ofEntries} for one mapping. */
  public static <K, V> TMap<K, V> of(K k1, V v1) {
    return ofEntries(entry(k1, v1));
  }

  /** Like {@link #ofEntries} for two mappings. */
  public static <K, V> TMap<K, V> of(K k1, V v1, K k2, V v2) {
    return ofEntries(entry(k1, v1), entry(k2, v2));
  }

  /** Like {@link #ofEntries} for three mappings. */
  public static <K, V> TMap<K, V> of(K k1, V v1, K k2, V v2, K k3, V v3) {
    return ofEntries(entry(k1, v1), entry(k2, v2), entry(k3, v3));
  }

  /** Like {@link #ofEntries} for four mappings. */
  public static <K, V> TMap<K, V> of(K k1, V v1, K k2, V v2, K k3, V v3, K k4, V v4) {
    return ofEntries(entry(k1, v1), entry(k2, v2), entry(k3, v3), entry(k4, v4));
  }

  /** Like {@link #ofEntries} for five mappings. */
  public static <K, V> TMap<K, V> of(K k1, V v1, K k2, V v2, K k3, V v3, K k4, V v4, K k5, V v5) {
    return ofEntries(entry(k1, v1), entry(k2, v2), entry(k3, v3), entry(k4, v4), entry(k5, v5));
  }

  /** Like {@link #ofEntries} for six mappings. */
  public static <K, V> TMap<K, V> of(
      K k1, V v1, K k2, V v2, K k3, V v3, K k4, V v4, K k5, V v5, K k6, V v6) {
    return ofEntries(
        entry(k1, v1), entry(k2, v2), entry(k3, v3), entry(k4, v4), entry(k5, v5), entry(k6, v6));
  }

  /** Like {@link #ofEntries} for seven mappings. */
  public static <K, V> TMap<K, V> of(
      K k1, V v1, K k2, V v2, K k3, V v3, K k4, V v4, K k5, V v5, K k6, V v6, K k7, V v7) {
    return ofEntries(
        entry(k1, v1),
        entry(k2, v2),
        entry(k3, v3),
        entry(k4, v4),
        entry(k5, v5),
        entry(k6, v6),
        entry(k7, v7));
  }

  /** Like {@link #ofEntries} for eight mappings. */
  public static <K, V> TMap<K, V> of(
      K k1,
      V v1,
      K k2,
      V v2,
      K k3,
      V v3,
      K k4,
      V v4,
      K k5,
      V v5,
      K k6,
      V v6,
      K k7,
      V v7,
      K k8,
      V v8) {
    return ofEntries(
        entry(k1, v1),
        entry(k2, v2),
        entry(k3, v3),
        entry(k4, v4),
        entry(k5, v5),
        entry(k6, v6),
        entry(k7, v7),
        entry(k8, v8));
  }

  /** Like {@link #ofEntries} for nine mappings. */
  public static <K, V> TMap<K, V> of(
      K k1,
      V v1,
      K k2,
      V v2,
      K k3,
      V v3,
      K k4,
      V v4,
      K k5,
      V v5,
      K k6,
      V v6,
      K k7,
      V v7,
      K k8,
      V v8,
      K k9,
      V v9) {
    return ofEntries(
        entry(k1, v1),
        entry(k2, v2),
        entry(k3, v3),
        entry(k4, v4),
        entry(k5, v5),
        entry(k6, v6),
        entry(k7, v7),
        entry(k8, v8),
        entry(k9, v9));
  }

  /** Like {@link #ofEntries} for ten mappings. */
  public static <K, V> TMap<K, V> of(
      K k1,
      V v1,
      K k2,
      V v2,
      K k3,
      V v3,
      K k4,
      V v4,
      K k5,
      V v5,
      K k6,
      V v6,
      K k7,
      V v7,
      K k8,
      V v8,
      K k9,
      V v9,
      K k10,
      V v10) {
    return ofEntries(
        entry(k1, v1),
        entry(k2, v2),
        entry(k3, v3),
        entry(k4, v4),
        entry(k5, v5),
        entry(k6, v6),
        entry(k7, v7),
        entry(k8, v8),
        entry(k9, v9),
        entry(k10, v10));
  }

  /**
   * Like {@link #copyOf(Map)} for the arguments.
   *
   * @throws IllegalArgumentException if a key is given twice
   */
  @SafeVarargs
  @SuppressWarnings("varargs") // the array is only read
  public static <K, V> TMap<K, V> ofEntries(Map.Entry<? extends K, ? extends V>... entries) {
    return new TMap<>(null, entriesOf(entries));
  }

  /**
   * Makes a map of the mappings. It runs no transaction: they are initial values, which no rollback
   * undoes.
   */
  public static <K, V> TMap<K, V> copyOf(Map<? extends K, ? extends V> mappings) {
    return new TMap<>(null, entriesOf(mappings));
  }

  /** Names this map and its keys, as {@link dev.entente.TVar#named} does, and returns it. */
  public TMap<K, V> named(String name) {
    return Names.give(this, name);
  }

  /** Returns the key's value, or null. A retry can wait for an absent key to appear. */
  @Override
  public @Nullable V get(Txn tx, K key) {
    return index.get(tx, requireNonNull(key, "key"));
  }

  /** Sets the key's value, and returns the one that it had, or null. */
  @Override
  public @Nullable V put(Txn tx, K key, V value) {
    return index.exchange(tx, requireNonNull(key, "key"), requireNonNull(value, "value"));
  }

  /** Removes the key, and returns the value that it had, or null. */
  @Override
  public @Nullable V remove(Txn tx, K key) {
    return index.exchange(tx, requireNonNull(key, "key"), null);
  }

  /**
   * Returns the number of keys, without walking them. From here on, any other transaction's
   * insertion or removal is a conflict; a new value for a key is not.
   */
  @Override
  public int size(Txn tx) {
    return index.size(tx);
  }

  @Override
  List<Map.Entry<K, V>> copyEntries(Txn tx) {
    return index.entries(tx);
  }

  @Override
  Stream<Map.Entry<K, V>> startScan(Txn tx) {
    return Scan.of(tx, /* ordered= */ false, index.scan(tx)::next);
  }

  /** Returns the key's last committed value, or null. It is never part of a transaction. */
  public @Nullable V peek(K key) {
    return index.peek(requireNonNull(key, "key"));
  }

  /**
   * Returns a view in which each call is one transaction, or joins the caller's. That holds for
   * bulk methods too, and for the views of its keys, values and entries. A function passed to it
   * may run more than once, like any body; the action of a {@code forEach} does not.
   *
   * <p>An iterator, a stream or a {@code forEach} goes over a copy of the whole map, taken at one
   * instant when it is made. It shows no later change and never throws {@link
   * java.util.ConcurrentModificationException}. {@code Iterator.remove} and {@code Entry.setValue}
   * remove and put the key, whatever has happened to it since.
   */
  public ConcurrentMap<K, V> asMap() {
    return new MapView<>(this);
  }

  /** Shows the name, and nothing that would take a transaction to read. */
  @Override
  public String toString() {
    return Names.label(this, "TMap");
  }

  @Override
  MapChanges<K, V> changes() {
    return new MapChanges<>(index.group(), Index::forEachIn, LinkedHashMap::new);
  }

  Layout layout() {
    return new MapLayout(List.of(index.group(), index.sizeCell()), Index::forEachIn);
  }
}
