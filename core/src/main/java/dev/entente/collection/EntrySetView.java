package dev.entente.collection;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;

import dev.entente.engine.cell.Slots;
import java.util.AbstractMap.SimpleEntry;
import java.util.Map;

/** The mappings of a transactional map, as entries whose {@code setValue} writes through. */
final class EntrySetView<K, V> extends SetView<K, V, Map.Entry<K, V>> {
  EntrySetView(AbstractTMap<K, V> map) {
    super(map);
  }

  @Override
  Map.Entry<K, V> elementOf(Map.Entry<K, V> mapping) {
    return new SimpleEntry<>(mapping) {
      private static final long serialVersionUID = 1;

      @Override
      public V setValue(V value) {
        atomically(tx -> map.put(tx, getKey(), value));
        return super.setValue(value);
      }
    };
  }

  @Override
  public boolean contains(Object element) {
    return element instanceof Map.Entry<?, ?> entry
        && isComplete(entry)
        && atomicallyGet(tx -> entry.getValue().equals(map.get(tx, Slots.cast(entry.getKey()))));
  }

  @Override
  public boolean remove(Object element) {
    return element instanceof Map.Entry<?, ?> entry
        && isComplete(entry)
        && atomicallyGet(
            tx -> map.remove(tx, Slots.cast(entry.getKey()), Slots.cast(entry.getValue())));
  }

  private static boolean isComplete(Map.Entry<?, ?> entry) {
    return entry.getKey() != null && entry.getValue() != null;
  }
}
