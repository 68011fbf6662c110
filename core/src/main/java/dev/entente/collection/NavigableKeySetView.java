package dev.entente.collection;

import java.util.Comparator;
import java.util.Iterator;
import java.util.NavigableSet;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The keys of a {@link Slice}. */
final class NavigableKeySetView<K, V> extends KeySetView<K, V> implements NavigableSet<K> {
  private final NavigableMapView<K, V> view;

  NavigableKeySetView(Slice<K, V> slice, @Nullable V added) {
    super(slice, added);
    view = new NavigableMapView<>(slice);
  }

  private NavigableSet<K> keysOf(NavigableMapView<K, V> part) {
    return new NavigableKeySetView<>(part.slice, added);
  }

  @Override
  public @Nullable Comparator<? super K> comparator() {
    return view.comparator();
  }

  @Override
  public K first() {
    return Elements.require(view.firstEntry());
  }

  @Override
  public @Nullable K pollFirst() {
    return Slice.keyOf(view.pollFirstEntry());
  }

  @Override
  public K last() {
    return Elements.require(view.lastEntry());
  }

  @Override
  public @Nullable K pollLast() {
    return Slice.keyOf(view.pollLastEntry());
  }

  @Override
  public @Nullable K lower(K key) {
    return view.lowerKey(key);
  }

  @Override
  public @Nullable K floor(K key) {
    return view.floorKey(key);
  }

  @Override
  public @Nullable K ceiling(K key) {
    return view.ceilingKey(key);
  }

  @Override
  public @Nullable K higher(K key) {
    return view.higherKey(key);
  }

  @Override
  public NavigableSet<K> subSet(K from, boolean fromInclusive, K to, boolean toInclusive) {
    return keysOf(view.subMap(from, fromInclusive, to, toInclusive));
  }

  @Override
  public NavigableSet<K> subSet(K from, K to) {
    return subSet(from, true, to, false);
  }

  @Override
  public NavigableSet<K> headSet(K to, boolean inclusive) {
    return keysOf(view.headMap(to, inclusive));
  }

  @Override
  public NavigableSet<K> headSet(K to) {
    return headSet(to, false);
  }

  @Override
  public NavigableSet<K> tailSet(K from, boolean inclusive) {
    return keysOf(view.tailMap(from, inclusive));
  }

  @Override
  public NavigableSet<K> tailSet(K from) {
    return tailSet(from, true);
  }

  @Override
  public NavigableSet<K> descendingSet() {
    return keysOf(view.descendingMap());
  }

  @Override
  public Iterator<K> descendingIterator() {
    return descendingSet().iterator();
  }

  @Override
  public Spliterator<K> spliterator() {
    Spliterator<K> keys = super.spliterator();
    return new Spliterators.AbstractSpliterator<>(
        Long.MAX_VALUE, characteristics() | Spliterator.SORTED) {
      @Override
      public boolean tryAdvance(Consumer<? super K> action) {
        return keys.tryAdvance(action);
      }

      /** The inherited method's parts would claim to be in natural order. */
      @Override
      public @Nullable Spliterator<K> trySplit() {
        return comparator() == null ? super.trySplit() : null;
      }

      @Override
      public @Nullable Comparator<? super K> getComparator() {
        return comparator();
      }
    };
  }
}
