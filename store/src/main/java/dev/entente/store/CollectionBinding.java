package dev.entente.store;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.kernel.CellChange;
import dev.entente.engine.parts.Layout;
import dev.entente.store.storage.Edit;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Ties a map, a set or a queue to its rows, one for each key or item. */
final class CollectionBinding implements Binding {
  private final Layout layout;
  private final int id;
  private final Function<Object, byte[]> keys;

  /** Encodes a value, given its key too. */
  private final BiFunction<Object, Object, byte[]> values;

  CollectionBinding(
      Layout layout,
      int id,
      Function<Object, byte[]> keys,
      BiFunction<Object, Object, byte[]> values) {
    this.layout = layout;
    this.id = id;
    this.keys = keys;
    this.values = values;
  }

  @Override
  public List<Cell> cells() {
    return layout.cells();
  }

  @Override
  public void describe(List<CellChange> changes, List<Edit> edits) {
    layout.describe(
        changes,
        new Layout.Edits() {
          @Override
          public void put(Object key, Object value) {
            edits.add(new Edit(id, keys.apply(key), values.apply(key, value)));
          }

          @Override
          public void remove(Object key) {
            edits.add(new Edit(id, keys.apply(key), null));
          }
        });
  }
}
