package dev.entente.collection;

import static java.util.Objects.requireNonNull;

import dev.entente.Txn;
import dev.entente.engine.cell.Slots;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a {@link PageTree} within a {@link Range}, in one direction, as a map. "First",
 * "head" and "tail" follow that direction. A slice reads only the leaves that its range touches.
 */
final class Slice<K, V> extends AbstractTMap<K, V> {
  private final PageTree tree;
  private final Range range;
  private final boolean descending;

  /** The order of this slice, or null if that is the keys' natural order. */
  final @Nullable Comparator<? super K> comparator;

  /** Makes a slice of the whole tree, ascending. */
  Slice(PageTree tree, @Nullable Comparator<? super K> comparator) {
    this(tree, comparator, Range.all(tree.order), /* descending= */ false);
  }

  private Slice(
      PageTree tree, @Nullable Comparator<? super K> comparator, Range range, boolean descending) {
    this.tree = tree;
    this.comparator = comparator;
    this.range = range;
    this.descending = descending;
  }

  Slice<K, V> reversed() {
    return new Slice<>(tree, Collections.reverseOrder(comparator), range, !descending);
  }

  /** Returns what this slice has up to a key, which may lie outside it. */
  Slice<K, V> head(K key, boolean inclusive) {
    return cut(key, inclusive, descending);
  }

  /** Returns what this slice has from a key on, which may lie outside it. */
  Slice<K, V> tail(K key, boolean inclusive) {
    return cut(key, inclusive, !descending);
  }

  /** Returns what this slice has between two keys, which must be in order. */
  Slice<K, V> between(K from, boolean fromInclusive, K to, boolean toInclusive) {
    int comparison = tree.order.compare(requireNonNull(from, "from"), requireNonNull(to, "to"));
    if (descending ? comparison < 0 : comparison > 0) {
      throw new IllegalArgumentException("The range starts at " + from + ", after its end " + to);
    }
    return tail(from, fromInclusive).head(to, toInclusive);
  }

  /** Returns what this slice, which is ascending, has within a user's range. */
  Slice<K, V> within(KeyRange<? extends K> bounds) {
    K low = requireNonNull(bounds, "range").low;
    K high = bounds.high;
    if (low != null && high != null && tree.order.compare(low, high) > 0) {
      throw new IllegalArgumentException(
          "range " + bounds + " has its low bound above its high one");
    }
    Slice<K, V> upper = low == null ? this : tail(low, bounds.lowInclusive);
    return high == null ? upper : upper.head(high, bounds.highInclusive);
  }

  private Slice<K, V> cut(K key, boolean inclusive, boolean keepAbove) {
    requireNonNull(key, "key");
    Range part = keepAbove ? range.above(key, inclusive) : range.below(key, inclusive);
    return new Slice<>(tree, comparator, part, descending);
  }

  /** Returns the key, if it may bound a view within this one. */
  K requireBound(K key, boolean inclusive) {
    tree.requireComparable(requireNonNull(key, "key"));
    if (!range.admitsBound(key, inclusive)) {
      throw outOfRange(key);
    }
    return key;
  }

  private IllegalArgumentException outOfRange(K key) {
    return new IllegalArgumentException("The key " + key + " is outside the range of this view");
  }

  @Override
  public @Nullable V get(Txn tx, K key) {
    return range.contains(requireNonNull(key, "key")) ? Slots.cast(tree.get(tx, key)) : null;
  }

  @Override
  public @Nullable V put(Txn tx, K key, V value) {
    if (!range.contains(requireNonNull(key, "key"))) {
      throw outOfRange(key);
    }
    return Slots.cast(tree.put(tx, key, requireNonNull(value, "value")));
  }

  @Override
  public @Nullable V remove(Txn tx, K key) {
    return range.contains(requireNonNull(key, "key")) ? Slots.cast(tree.remove(tx, key)) : null;
  }

  @Override
  public int size(Txn tx) {
    if (range.isAll()) {
      return tree.size(tx);
    }
    long count = 0;
    for (LeafWalk walk = walk(tx); walk.advance(); ) {
      count += walk.count();
    }
    return (int) Math.min(Integer.MAX_VALUE, count);
  }

  @Override
  public boolean isEmpty(Txn tx) {
    return range.isAll() ? tree.isEmpty(tx) : first(tx) == null;
  }

  @Override
  public void clear(Txn tx) {
    if (range.isAll()) {
      tree.clear(tx);
    } else {
      super.clear(tx);
    }
  }

  Map.@Nullable Entry<K, V> first(Txn tx) {
    List<Map.Entry<K, V>> found = take(tx, 1);
    return found.isEmpty() ? null : found.get(0);
  }

  K firstKey(Txn tx) {
    Map.Entry<K, V> first = first(tx);
    if (first == null) {
      throw new NoSuchElementException("The map is empty");
    }
    return first.getKey();
  }

  Map.@Nullable Entry<K, V> pollFirst(Txn tx) {
    for (LeafWalk walk = walk(tx); walk.advance(); ) {
      if (walk.count() > 0) {
        Map.Entry<K, V> first = walk.entry(0);
        try {
          tree.remove(tx, first.getKey());
        } finally {
          walk.confirm(); // A rival may have taken the key and changed it, so that this missed it.
        }
        return first;
      }
    }
    return null;
  }

  static <K> @Nullable K keyOf(Map.@Nullable Entry<K, ?> entry) {
    return entry == null ? null : entry.getKey();
  }

  @Override
  List<Map.Entry<K, V>> copyEntries(Txn tx) {
    return take(tx, Integer.MAX_VALUE);
  }

  @Override
  Stream<Map.Entry<K, V>> startScan(Txn tx) {
    return Scan.of(tx, /* ordered= */ true, new SliceScan<>(tx, this)::next);
  }

  /** Returns the first entries, and reads no leaf beyond the last of them. */
  List<Map.Entry<K, V>> take(Txn tx, int limit) {
    List<Map.Entry<K, V>> found = new ArrayList<>();
    for (LeafWalk walk = walk(tx); walk.advance(); ) {
      for (int step = 0; step < walk.count(); step++) {
        found.add(walk.entry(step));
        if (found.size() == limit) {
          return found;
        }
      }
    }
    return found;
  }

  LeafWalk walk(Txn tx) {
    return new LeafWalk(tx, tree, range, descending);
  }

  @Override
  int traversalCharacteristics() {
    return Spliterator.ORDERED | Spliterator.CONCURRENT;
  }

  @Override
  Iterator<Map.Entry<K, V>> traverse() {
    return new SliceIterator<>(this);
  }

  @Override
  Object source() {
    return tree;
  }

  @Override
  MapChanges<K, V> changes() {
    return tree.changes();
  }
}
