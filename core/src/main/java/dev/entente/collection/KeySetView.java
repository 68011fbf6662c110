package dev.entente.collection;

import static dev.entente.Stm.atomicallyGet;

import dev.entente.engine.cell.Slots;
import java.util.Map;

/** The keys of a transactional map. */
class KeySetView<K, V> extends SetView<K, V, K> {
  KeySetView(AbstractTMap<K, V> map) {
    super(map);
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
