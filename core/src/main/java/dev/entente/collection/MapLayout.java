package dev.entente.collection;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.kernel.CellChange;
import dev.entente.engine.parts.Layout;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * The layout of either kind of map. It compares keys by identity, and so runs none of their code.
 */
record MapLayout(List<Cell> cells, MapChanges.Decoder decoder) implements Layout {
  @Override
  @SuppressWarnings("ReferenceEquality") // an equal value may be stored differently
  public void describe(List<CellChange> changes, Edits edits) {
    IdentityHashMap<Object, Object> before = new IdentityHashMap<>(2 * changes.size());
    List<Map.Entry<Object, Object>> written = new ArrayList<>(changes.size());
    for (CellChange change : changes) {
      decoder.forEach(change.cell(), change.before(), before::put);
    }
    for (CellChange change : changes) {
      decoder.forEach(
          change.cell(),
          change.after(),
          (key, value) -> {
            if (before.remove(key) != value) {
              written.add(Map.entry(key, value));
            }
          });
    }
    before.keySet().forEach(edits::remove);
    written.forEach(entry -> edits.put(entry.getKey(), entry.getValue()));
  }
}
