package dev.entente.collection;

import static java.util.Objects.requireNonNull;

import dev.entente.Txn;
import dev.entente.engine.cell.Slots;
import dev.entente.engine.diagnostics.Names;
import dev.entente.engine.parts.Layouts;
import dev.entente.engine.run.Initializers;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A map in the order of its keys, whose operations on one key cost logarithmic time. It takes no
 * null key or value. Keys and values should be immutable, and the comparator a pure function. An
 * operation whose comparator throws changes nothing. The entries that it returns are immutable.
 *
 * <p>Up to 32 neighbouring keys share a page, which is the unit of conflict. A transaction depends
 * on the pages that hold, or would hold, the keys and ranges that it has looked at. So it sees no
 * phantoms, a {@linkplain Txn#retry retry} can wait for a range to fill, and as a rule writes to
 * other pages do not disturb it. Where order does not matter, a {@link TMap} is faster, and its
 * keys never conflict with each other.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public final class TSortedMap<K, V> extends AbstractTMap<K, V> {
  static {
    Layouts.register(TSortedMap.class, map -> map.tree.layout());
  }

  final PageTree tree;
  private final Slice<K, V> ascending;
  private final Slice<K, V> descending;

  TSortedMap(@Nullable Comparator<? super K> comparator, int pageCapacity) {
    this(comparator, pageCapacity, List.of());
  }

  TSortedMap(
      @Nullable Comparator<? super K> comparator, int pageCapacity, List<Map.Entry<K, V>> initial) {
    this(null, comparator, pageCapacity, initial);
  }

  /** Makes a map, which recordings call by the set that it serves, if any. */
  TSortedMap(
      @Nullable TSortedSet<K> set,
      @Nullable Comparator<? super K> comparator,
      int pageCapacity,
      List<Map.Entry<K, V>> initial) {
    Initializers.noteNewCollection();
    Object order = comparator == null ? Comparator.naturalOrder() : comparator;
    tree = new PageTree(set == null ? this : set, Slots.cast(order), pageCapacity, initial);
    ascending = new Slice<>(tree, comparator);
    descending = ascending.reversed();
  }

  /** Makes an empty map in the keys' natural order, inside a transaction or outside. */
  public static <K extends Comparable<? super K>, V> TSortedMap<K, V> create() {
    return new TSortedMap<>(null, PageTree.CAPACITY);
  }

  /** Makes an empty map in the comparator's order. Keys that it finds equal are the same key. */
  public static <K, V> TSortedMap<K, V> create(Comparator<? super K> comparator) {
    return new TSortedMap<>(requireNonNull(comparator, "comparator"), PageTree.CAPACITY);
  }

  /** The same as {@link #create()}. */
  public static <K extends Comparable<? super K>, V> TSortedMap<K, V> of() {
    return create();
  }

  /** Like {@link #ofEntries} for one mapping. */
  public static <K extends Comparable<? super K>, V> TSortedMap<K, V> of(K k1, V v1) {
    return ofEntries(entry(k1, v1));
  }

  /** Like {@link #ofEntries} for two mappings. */
  public static <K extends Comparable<? super K>, V> TSortedMap<K, V> of(K k1, V v1, K k2, V v2) {
    return ofEntries(entry(k1, v1), entry(k2, v2));
  }

  /** Like {@link #ofEntries} for three mappings. */
  public static <K extends Comparable<? super K>, V> TSortedMap<K, V> of(
      K k1, V v1, K k2, V v2, K k3, V v3) {
    return ofEntries(entry(k1, v1), entry(k2, v2), entry(k3, v3));
  }

  /** Like {@link #ofEntries} for four mappings. */
  public static <K extends Comparable<? super K>, V> TSortedMap<K, V> of(
      K k1, V v1, K k2, V v2, K k3, V v3, K k4, V v4) {
    return ofEntries(entry(k1, v1), entry(k2, v2), entry(k3, v3), entry(k4, v4));
  }

  /** Like {@link #ofEntries} for five mappings. */
  public static <K extends Comparable<? super K>, V> TSortedMap<K, V> of(
      K k1, V v1, K k2, V v2, K k3, V v3, K k4, V v4, K k5, V v5) {
    return ofEntries(entry(k1, v1), entry(k2, v2), entry(k3, v3), entry(k4, v4), entry(k5, v5));
  }

  /** Like {@link #ofEntries} for six mappings. */
  public static <K extends Comparable<? super K>, V> TSortedMap<K, V> of(
      K k1, V v1, K k2, V v2, K k3, V v3, K k4, V v4, K k5, V v5, K k6, V v6) {
    return ofEntries(
        entry(k1, v1), entry(k2, v2), entry(k3, v3), entry(k4, v4), entry(k5, v5), entry(k6, v6));
  }

  /** Like {@link #ofEntries} for seven mappings. */
  public static <K extends Comparable<? super K>, V> TSortedMap<K, V> of(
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
  public static <K extends Comparable<? super K>, V> TSortedMap<K, V> of(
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
  public static <K extends Comparable<? super K>, V> TSortedMap<K, V> of(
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
  public static <K extends Comparable<? super K>, V> TSortedMap<K, V> of(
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
  public static <K extends Comparable<? super K>, V> TSortedMap<K, V> ofEntries(
      Map.Entry<? extends K, ? extends V>... entries) {
    return new TSortedMap<>(null, PageTree.CAPACITY, entriesOf(entries));
  }

  /**
   * Makes a map of the mappings, in the keys' natural order whatever order they come in. It runs no
   * transaction: they are initial values, which no rollback undoes.
   */
  public static <K extends Comparable<? super K>, V> TSortedMap<K, V> copyOf(
      Map<? extends K, ? extends V> mappings) {
    return new TSortedMap<>(null, PageTree.CAPACITY, entriesOf(mappings));
  }

  /**
   * Like {@link #copyOf(Map)} in the comparator's order.
   *
   * @throws IllegalArgumentException if the comparator finds two of the keys equal
   */
  public static <K, V> TSortedMap<K, V> copyOf(
      Map<? extends K, ? extends V> mappings, Comparator<? super K> comparator) {
    return new TSortedMap<>(
        requireNonNull(comparator, "comparator"), PageTree.CAPACITY, entriesOf(mappings));
  }

  /** Names this map, as {@link dev.entente.TVar#named} does, and returns it. */
  public TSortedMap<K, V> named(String name) {
    return Names.give(this, name);
  }

  /** Returns the comparator, or null if the map is in the keys' natural order. */
  public @Nullable Comparator<? super K> comparator() {
    return ascending.comparator;
  }

  /** Returns the key's value, or null. A retry can wait for an absent key to appear. */
  @Override
  public @Nullable V get(Txn tx, K key) {
    return Slots.cast(tree.get(tx, requireNonNull(key, "key")));
  }

  /** Sets the key's value, and returns the one that it had, or null. */
  @Override
  public @Nullable V put(Txn tx, K key, V value) {
    return Slots.cast(tree.put(tx, requireNonNull(key, "key"), requireNonNull(value, "value")));
  }

  /** Removes the key, and returns the value that it had, or null. */
  @Override
  public @Nullable V remove(Txn tx, K key) {
    return Slots.cast(tree.remove(tx, requireNonNull(key, "key")));
  }

  /**
   * Returns the number of keys, without walking them. From here on, any other transaction's
   * insertion or removal is a conflict; a new value for a key is not.
   */
  @Override
  public int size(Txn tx) {
    return tree.size(tx);
  }

  /** Whether the map has no key. Only a change to the answer is a conflict. */
  @Override
  public boolean isEmpty(Txn tx) {
    return tree.isEmpty(tx);
  }

  /** Removes every key. */
  @Override
  public void clear(Txn tx) {
    tree.clear(tx);
  }

  @Override
  List<Map.Entry<K, V>> copyEntries(Txn tx) {
    return ascending.copyEntries(tx);
  }

  @Override
  Stream<Map.Entry<K, V>> startScan(Txn tx) {
    return ascending.startScan(tx);
  }

  /**
   * Like {@link #scan(Txn)} for the keys in a range, least first. The transaction depends on the
   * pages from the start of the range to the last entry that the stream has reached.
   *
   * @throws IllegalArgumentException if the range's low bound is greater than its high one
   */
  public Stream<Map.Entry<K, V>> scan(Txn tx, KeyRange<? extends K> range) {
    return ascending.within(range).scan(tx);
  }

  /** Like {@link #scan(Txn)}, greatest key first. */
  public Stream<Map.Entry<K, V>> scanDescending(Txn tx) {
    return descending.scan(tx);
  }

  /** Like {@link #scan(Txn, KeyRange)} over the same keys, greatest first. */
  public Stream<Map.Entry<K, V>> scanDescending(Txn tx, KeyRange<? extends K> range) {
    return ascending.within(range).reversed().scan(tx);
  }

  /** Returns the entry with the least key, or null if the map is empty. */
  public Map.@Nullable Entry<K, V> firstEntry(Txn tx) {
    return ascending.first(tx);
  }

  /**
   * Returns the least key.
   *
   * @throws java.util.NoSuchElementException if the map is empty
   */
  public K firstKey(Txn tx) {
    return ascending.firstKey(tx);
  }

  /** Removes and returns the entry with the least key, or returns null if the map is empty. */
  public Map.@Nullable Entry<K, V> pollFirstEntry(Txn tx) {
    return ascending.pollFirst(tx);
  }

  /** Returns the entry with the greatest key, or null if the map is empty. */
  public Map.@Nullable Entry<K, V> lastEntry(Txn tx) {
    return descending.first(tx);
  }

  /**
   * Returns the greatest key.
   *
   * @throws java.util.NoSuchElementException if the map is empty
   */
  public K lastKey(Txn tx) {
    return descending.firstKey(tx);
  }

  /** Removes and returns the entry with the greatest key, or returns null if the map is empty. */
  public Map.@Nullable Entry<K, V> pollLastEntry(Txn tx) {
    return descending.pollFirst(tx);
  }

  /** Returns the entry with the greatest key less than this one, or null. */
  public Map.@Nullable Entry<K, V> lowerEntry(Txn tx, K key) {
    return descending.tail(key, /* inclusive= */ false).first(tx);
  }

  /** Returns the greatest key less than this one, or null. */
  public @Nullable K lowerKey(Txn tx, K key) {
    return Slice.keyOf(lowerEntry(tx, key));
  }

  /** Returns the entry with the greatest key at or below this one, or null. */
  public Map.@Nullable Entry<K, V> floorEntry(Txn tx, K key) {
    return descending.tail(key, /* inclusive= */ true).first(tx);
  }

  /** Returns the greatest key at or below this one, or null. */
  public @Nullable K floorKey(Txn tx, K key) {
    return Slice.keyOf(floorEntry(tx, key));
  }

  /** Returns the entry with the least key at or above this one, or null. */
  public Map.@Nullable Entry<K, V> ceilingEntry(Txn tx, K key) {
    return ascending.tail(key, /* inclusive= */ true).first(tx);
  }

  /** Returns the least key at or above this one, or null. */
  public @Nullable K ceilingKey(Txn tx, K key) {
    return Slice.keyOf(ceilingEntry(tx, key));
  }

  /** Returns the entry with the least key greater than this one, or null. */
  public Map.@Nullable Entry<K, V> higherEntry(Txn tx, K key) {
    return ascending.tail(key, /* inclusive= */ false).first(tx);
  }

  /** Returns the least key greater than this one, or null. */
  public @Nullable K higherKey(Txn tx, K key) {
    return Slice.keyOf(higherEntry(tx, key));
  }

  /**
   * Passes each mapping in a range to an action, least key first, as the range stood before the
   * first of them. The action may change the map. For other kinds of bound, or to stop early, use
   * {@link #scan(Txn, KeyRange)}.
   *
   * @throws IllegalArgumentException if {@code fromInclusive} is greater than {@code toExclusive}
   */
  public void forEachInRange(
      Txn tx, K fromInclusive, K toExclusive, BiConsumer<? super K, ? super V> action) {
    ascending.between(fromInclusive, true, toExclusive, false).forEach(tx, action);
  }

  /**
   * Like {@link #forEachInRange} over the same keys, greatest first. The lower bound is still the
   * first argument, and the inclusive one.
   */
  public void forEachInRangeDescending(
      Txn tx, K fromInclusive, K toExclusive, BiConsumer<? super K, ? super V> action) {
    ascending.between(fromInclusive, true, toExclusive, false).reversed().forEach(tx, action);
  }

  /** Returns the key's last committed value, or null. It is never part of a transaction. */
  public @Nullable V peek(K key) {
    return Slots.cast(tree.peek(requireNonNull(key, "key")));
  }

  /**
   * Returns a view in which each call is one transaction, or joins the caller's. That holds for
   * bulk methods too, and for its sub-maps and the views of its keys, values and entries. A
   * function passed to it may run more than once, like any body; the action of a {@code forEach}
   * does not.
   *
   * <p>An iterator or a stream fetches a few entries at a time, so it costs only as much as is used
   * of it. Inside a transaction or a snapshot, it sees one state of the others' commits. Outside,
   * it is weakly consistent: it returns keys in order, and each key that is present throughout
   * exactly once, unless two or more of the eight keys that follow its batch are removed and
   * changed meanwhile. {@code Iterator.remove} and {@code Entry.setValue} remove and put the key,
   * whatever has happened to it since.
   */
  public ConcurrentNavigableMap<K, V> asMap() {
    return new NavigableMapView<>(ascending);
  }

  /** Returns a view of the keys that can also add one, with this value. */
  NavigableSet<K> keysAdding(V value) {
    return new NavigableKeySetView<>(ascending, value);
  }

  /** Shows the name, and nothing that would take a transaction to read. */
  @Override
  public String toString() {
    return Names.label(this, "TSortedMap");
  }

  @Override
  MapChanges<K, V> changes() {
    return tree.changes();
  }
}
