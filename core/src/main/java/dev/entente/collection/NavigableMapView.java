package dev.entente.collection;

import static dev.entente.Stm.atomicallyGet;

import java.util.Comparator;
import java.util.Map;
import java.util.NavigableSet;
import java.util.concurrent.ConcurrentNavigableMap;
import org.jspecify.annotations.Nullable;

/** A {@link Slice} as a {@link ConcurrentNavigableMap}, each of whose calls is one transaction. */
@SuppressWarnings("NullAway") // it does not infer that a body's result may be null
final class NavigableMapView<K, V> extends MapView<K, V> implements ConcurrentNavigableMap<K, V> {
  final Slice<K, V> slice;

  NavigableMapView(Slice<K, V> slice) {
    super(slice);
    this.slice = slice;
  }

  @Override
  public @Nullable Comparator<? super K> comparator() {
    return slice.comparator;
  }

  @Override
  public Map.@Nullable Entry<K, V> firstEntry() {
    return atomicallyGet(slice::first);
  }

  @Override
  public K firstKey() {
    return atomicallyGet(slice::firstKey);
  }

  @Override
  public Map.@Nullable Entry<K, V> pollFirstEntry() {
    return atomicallyGet(slice::pollFirst);
  }

  @Override
  public Map.@Nullable Entry<K, V> lastEntry() {
    return atomicallyGet(slice.reversed()::first);
  }

  @Override
  public K lastKey() {
    return atomicallyGet(slice.reversed()::firstKey);
  }

  @Override
  public Map.@Nullable Entry<K, V> pollLastEntry() {
    return atomicallyGet(slice.reversed()::pollFirst);
  }

  @Override
  public Map.@Nullable Entry<K, V> lowerEntry(K key) {
    return atomicallyGet(slice.reversed().tail(key, /* inclusive= */ false)::first);
  }

  @Override
  public @Nullable K lowerKey(K key) {
    return Slice.keyOf(lowerEntry(key));
  }

  @Override
  public Map.@Nullable Entry<K, V> floorEntry(K key) {
    return atomicallyGet(slice.reversed().tail(key, /* inclusive= */ true)::first);
  }

  @Override
  public @Nullable K floorKey(K key) {
    return Slice.keyOf(floorEntry(key));
  }

  @Override
  public Map.@Nullable Entry<K, V> ceilingEntry(K key) {
    return atomicallyGet(slice.tail(key, /* inclusive= */ true)::first);
  }

  @Override
  public @Nullable K ceilingKey(K key) {
    return Slice.keyOf(ceilingEntry(key));
  }

  @Override
  public Map.@Nullable Entry<K, V> higherEntry(K key) {
    return atomicallyGet(slice.tail(key, /* inclusive= */ false)::first);
  }

  @Override
  public @Nullable K higherKey(K key) {
    return Slice.keyOf(higherEntry(key));
  }

  @Override
  public NavigableMapView<K, V> subMap(K from, boolean fromInclusive, K to, boolean toInclusive) {
    return new NavigableMapView<>(
        slice.between(
            slice.requireBound(from, fromInclusive),
            fromInclusive,
            slice.requireBound(to, toInclusive),
            toInclusive));
  }

  @Override
  public ConcurrentNavigableMap<K, V> subMap(K from, K to) {
    return subMap(from, true, to, false);
  }

  @Override
  public NavigableMapView<K, V> headMap(K to, boolean inclusive) {
    return new NavigableMapView<>(slice.head(slice.requireBound(to, inclusive), inclusive));
  }

  @Override
  public ConcurrentNavigableMap<K, V> headMap(K to) {
    return headMap(to, false);
  }

  @Override
  public NavigableMapView<K, V> tailMap(K from, boolean inclusive) {
    return new NavigableMapView<>(slice.tail(slice.requireBound(from, inclusive), inclusive));
  }

  @Override
  public ConcurrentNavigableMap<K, V> tailMap(K from) {
    return tailMap(from, true);
  }

  @Override
  public NavigableMapView<K, V> descendingMap() {
    return new NavigableMapView<>(slice.reversed());
  }

  @Override
  public NavigableSet<K> keySet() {
    return new NavigableKeySetView<>(slice, null);
  }

  @Override
  public NavigableSet<K> navigableKeySet() {
    return keySet();
  }

  @Override
  public NavigableSet<K> descendingKeySet() {
    return descendingMap().keySet();
  }
}
