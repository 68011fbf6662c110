package dev.entente.engine.parts;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.kernel.CellChange;
import java.util.List;

/** How a collection keeps its contents in cells, for an observer that copies them elsewhere. */
public interface Layout {
  /** The key under which a queue reports that it has been closed. Its other keys count from 0. */
  long CLOSED = -1;

  /** Hears of changes. A queue's keys are the numbers of its items, and a set's values are true. */
  interface Edits {
    void put(Object key, Object value);

    /** It may name a queue's item that was never put. */
    void remove(Object key);
  }

  /**
   * Returns the cells to mark. Every read of the collection, and every write, then meets a mark.
   */
  List<Cell> cells();

  /** Says what a commit that owns its cells does. Removals come before insertions of equal keys. */
  void describe(List<CellChange> changes, Edits edits);

  /** Closes a queue that nobody else can see yet. */
  default void seedClosed() {
    throw new UnsupportedOperationException("Only a queue can be closed");
  }
}
