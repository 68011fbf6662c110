package dev.entente.collection;

import static dev.entente.Stm.atomicallyGet;

import java.util.Map;

/** The values of a transactional map. */
final class ValuesView<K, V> extends MappingsView<K, V, V> {
  ValuesView(AbstractTMap<K, V> map) {
    super(map);
  }

  @Override
  V elementOf(Map.Entry<K, V> mapping) {
    return mapping.getValue();
  }

  @Override
  public boolean contains(Object value) {
    return atomicallyGet(tx -> super.contains(value));
  }

  @Override
  public boolean remove(Object value) {
    return atomicallyGet(tx -> super.remove(value));
  }
}
