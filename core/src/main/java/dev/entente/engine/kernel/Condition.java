package dev.entente.engine.kernel;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Cells;
import dev.entente.engine.cell.Value;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Something that an attempt relies on instead of a value: a change to one of its cells matters only
 * if the condition then fails to hold.
 */
public abstract class Condition {
  protected Condition() {}

  /** Returns what a recording gives as the reason when the condition fails. */
  public abstract String reason();

  /** Returns the cell or the part that a recording blames. */
  public Object subject() {
    return cells()[0];
  }

  /** Returns the single-slot cells that decide the condition now. It runs no user code. */
  protected abstract Cell[] cells();

  /** Lists the hash of every cell that has had a say in the condition, even one that is gone. */
  protected void forEachHash(IntConsumer action) {
    for (Cell cell : cells()) {
      action.accept(Cells.hash(cell));
    }
    Cell partner = partner();
    if (partner != null) {
      action.accept(Cells.hash(partner));
    }
  }

  /** Returns another cell that has a say, but whose changes alone cannot break the condition. */
  protected @Nullable Cell partner() {
    return null;
  }

  /**
   * Returns the cells to watch or claim: whatever breaks the condition commits to one of them. They
   * are its {@link #cells} until one of them is reclaimed.
   */
  protected Cell[] anchors(Transaction transaction) {
    return cells();
  }

  /** Whether the condition holds for this content of a cell and of the partner. Never throws. */
  public abstract boolean holdsFor(Cell cell, Value content, @Nullable Object partnerRef);
}
