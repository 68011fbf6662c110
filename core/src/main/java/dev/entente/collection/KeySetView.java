package dev.entente.collection;

import static dev.entente.Stm.atomicallyGet;

import dev.entente.engine.cell.Slots;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The keys of a transactional map. */
class KeySetView<K, V> extends SetView<K, V, K> {
  /** The value of a key that is added through this view, or null if none may be. */
  final @Nullable V added;

  KeySetView(AbstractTMap<K, V> map, @Nullable V added) {
    super(map);
    this.added = added;
  }

  @Override
  public boolean add(K key) {
    V value = added;
    return value == null ? super.add(key) : atomicallyGet(tx -> Elements.add(tx, map, key, value));
  }

  @Override
  public boolean addAll(Collection<? extends K> keys) {
    V value = added;
    return value == null
        ? super.addAll(keys)
        : atomicallyGet(tx -> Elements.addAll(tx, map, keys, value));
  }

  @Override
  K elementOf(Map.Entry<K, V> mapping) {
    return mapping.getKey();
  }

  @Override
  public boolean contains(Object key) {
    return atomicallyGet(tx -> map.containsKey(tx, Slots.cast(key)));
  }

  @Override
  public boolean remove(Object key) {
    return atomicallyGet(tx -> map.remove(tx, Slots.cast(key)) != null);
  }
}
