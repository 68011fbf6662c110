package dev.entente.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Slots;
import dev.entente.engine.kernel.CellChange;
import dev.entente.store.storage.Edit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Ties a variable to its one row. */
record ScalarBinding<T extends @Nullable Object>(Cell cell, String name, int id, Codec<T> codec)
    implements Binding {
  @SuppressWarnings("MutablePublicArray") // nobody changes an edit's key
  static final byte[] KEY = "null".getBytes(UTF_8);

  @Override
  public List<Cell> cells() {
    return List.of(cell);
  }

  @Override
  public void describe(List<CellChange> changes, List<Edit> edits) {
    edits.add(new Edit(id, KEY, codec.encode(name, Slots.<T>cast(changes.get(0).after()))));
  }
}
