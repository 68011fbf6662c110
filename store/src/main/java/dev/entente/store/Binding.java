package dev.entente.store;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.kernel.CellChange;
import dev.entente.store.storage.Edit;
import java.util.List;

/** Ties one variable or collection in memory to its rows. */
interface Binding {
  /** Returns the cells that the store's observer must mark. */
  List<Cell> cells();

  /**
   * Adds the edits that go with a commit's changes to those cells, or throws if there can be none.
   */
  void describe(List<CellChange> changes, List<Edit> edits);
}
