package dev.entente.collection;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static java.util.Objects.requireNonNull;

import dev.entente.engine.cell.Slots;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A transactional map as a {@link ConcurrentMap}, each of whose calls is one transaction. */
@SuppressWarnings("NullAway") // it does not infer that a body's result may be null
class MapView<K, V> extends AbstractMap<K, V> implements ConcurrentMap<K, V> {
  private final AbstractTMap<K, V> map;

  MapView(AbstractTMap<K, V> map) {
    this.map = map;
  }

  @Override
  public int size() {
    return atomicallyGet(map::size);
  }

  @Override
  public boolean isEmpty() {
    return atomicallyGet(map::isEmpty);
  }

  @Override
  public boolean containsKey(Object key) {
    return get(key) != null;
  }

  @Override
  public boolean containsValue(Object value) {
    return atomicallyGet(tx -> map.containsValue(tx, Slots.cast(value)));
  }

  @Override
  public @Nullable V get(Object key) {
    return atomicallyGet(tx -> map.get(tx, Slots.cast(key)));
  }

  @Override
  public @Nullable V put(K key, V value) {
    return atomicallyGet(tx -> map.put(tx, key, value));
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    return atomicallyGet(tx -> map.putIfAbsent(tx, key, value));
  }

  @Override
  public void putAll(Map<? extends K, ? extends V> mappings) {
    atomically(tx -> map.putAll(tx, mappings));
  }

  @Override
  public @Nullable V remove(Object key) {
    return atomicallyGet(tx -> map.remove(tx, Slots.cast(key)));
  }

  @Override
  public boolean remove(Object key, @Nullable Object value) {
    requireNonNull(key, "key");
    return value != null && atomicallyGet(tx -> map.remove(tx, Slots.cast(key), Slots.cast(value)));
  }

  @Override
  public @Nullable V replace(K key, V value) {
    return atomicallyGet(tx -> map.replace(tx, key, value));
  }

  @Override
  public boolean replace(K key, V oldValue, V newValue) {
    return atomicallyGet(tx -> map.replace(tx, key, oldValue, newValue));
  }

  @Override
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    atomically(tx -> map.replaceAll(tx, function));
  }

  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    return atomicallyGet(tx -> map.compute(tx, key, function));
  }

  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends @Nullable V> function) {
    return atomicallyGet(tx -> map.computeIfAbsent(tx, key, function));
  }

  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    return atomicallyGet(tx -> map.computeIfPresent(tx, key, function));
  }

  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    return atomicallyGet(tx -> map.merge(tx, key, value, function));
  }

  @Override
  public void clear() {
    atomically(map::clear);
  }

  @Override
  public void forEach(BiConsumer<? super K, ? super V> action) {
    requireNonNull(action, "action");
    atomicallyGet(map::copyEntries)
        .forEach(entry -> action.accept(entry.getKey(), entry.getValue()));
  }

  @Override
  public Set<K> keySet() {
    return new KeySetView<>(map, null);
  }

  @Override
  public Collection<V> values() {
    return new ValuesView<>(map);
  }

  @Override
  public Set<Map.Entry<K, V>> entrySet() {
    return new EntrySetView<>(map);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Map<?, ?> && atomicallyGet(tx -> super.equals(other));
  }

  @Override
  public int hashCode() {
    return entrySet().hashCode();
  }

  @Override
  public String toString() {
    return Listings.of(
        this, map.source(), "(this Map)", () -> atomicallyGet(tx -> super.toString()));
  }
}
