package dev.entente.collection;

import static dev.entente.engine.cell.Slots.WHOLE;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Cells;
import dev.entente.engine.kernel.CellChange;
import dev.entente.engine.parts.Layout;
import java.util.List;

/** The layout of a queue. It follows the rules that {@link Chain} gives. */
record QueueLayout(End<?> head, Tail<?> tail) implements Layout {
  @Override
  public List<Cell> cells() {
    return List.of(head, tail, tail.closed, tail.peek().group);
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // cells have identity
  public void describe(List<CellChange> changes, Edits edits) {
    long first = 0;
    for (CellChange change : changes) {
      if (change.cell() == head) {
        first = Front.linkOf(change.after()).sequence;
        removeBefore(first, Front.linkOf(change.before()), edits);
      } else if (change.cell() == tail.closed) {
        edits.put(CLOSED, true);
      }
    }
    for (CellChange change : changes) {
      if (change.cell() instanceof Link<?> link && link.sequence >= first) {
        if (change.before() == null && change.after() instanceof Link.Node<?> node) {
          edits.put(link.sequence, node.item);
        } else if (change.before() != null && change.after() == null) {
          edits.remove(link.sequence);
        }
      }
    }
  }

  /** Walks the committed chain, which cannot change there while the commit owns the head. */
  private static void removeBefore(long end, Link<?> start, Edits edits) {
    Link<?> link = start;
    for (Link.Node<?> node;
        link.sequence < end && (node = link.peekNext()) != null;
        link = node.rest) {
      edits.remove(link.sequence);
    }
  }

  @Override
  public void seedClosed() {
    Cells.store(tail, WHOLE, 0, tail.peek().closed());
    Cells.store(tail.closed, WHOLE, 0, true);
  }
}
