package dev.entente.engine.map;

import static dev.entente.engine.cell.Slots.WHOLE;

import dev.entente.engine.cell.Slots;
import dev.entente.engine.kernel.Handle;
import dev.entente.engine.kernel.Reads;
import dev.entente.engine.kernel.Transaction;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Goes over an {@link Index} in one attempt, a mapping at a time, in two passes.
 *
 * <p>The first pass takes cells that look occupied from the table, outside the transaction, and
 * reads each in the transaction. No order is promised, so a scan that stops here is right whatever
 * other keys there are, and depends on those cells alone.
 *
 * <p>That pass may miss cells: the table may have been replaced, or a key may have come or gone. So
 * before the scan reports its end, it reads the whole index as {@link Index#entries} does, and the
 * second pass visits what the first has not. No cell is visited twice, and a key does not leave a
 * cell that the attempt has read without a conflict, so no key is returned twice.
 *
 * @param <K> the keys
 * @param <V> the values
 */
@SuppressWarnings("ReferenceEquality") // a content is replaced, never changed
public final class IndexScan<K, V> {
  private final Handle handle;
  private final Index<K, V> index;
  private final Table.Tour tour;
  private final Set<Entry> visited = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Queue<Entry> cells = new ArrayDeque<>();
  private boolean secondPass;

  /** The mappings of the cell in hand that are still to be returned. */
  private final Queue<Mapping> mappings = new ArrayDeque<>();

  /** A key and its value, as they were when their cell had this content. */
  private record Mapping(Entry cell, @Nullable Object content, Object key, Object value) {}

  IndexScan(Handle handle, Index<K, V> index, Table.Tour tour) {
    this.handle = handle;
    this.index = index;
    this.tour = tour;
  }

  /** Returns the next mapping as the attempt sees it now, or null if there is none. */
  public Map.@Nullable Entry<K, V> next() {
    Transaction transaction = Transaction.of(handle);
    while (true) {
      Mapping mapping = mappings.poll();
      if (mapping != null) {
        Object content = Reads.ref(transaction, mapping.cell, WHOLE);
        Object value =
            content == mapping.content
                ? mapping.value
                : Index.valueIn(transaction, mapping.cell, content, mapping.key);
        if (value != null) {
          return entry(mapping.key, value);
        }
      } else if (cells.isEmpty()) {
        if (!findCells(transaction)) {
          return null;
        }
      } else if (visited.contains(cells.element())) {
        cells.remove();
      } else {
        Entry cell = cells.element();
        Object content = Reads.ref(transaction, cell, WHOLE);
        visited.add(cells.remove());
        if (content instanceof Mappings several) {
          several.forEach((key, value) -> mappings.add(new Mapping(cell, content, key, value)));
        } else if (content != null && content != Entry.DEAD) {
          return entry(cell.key, content);
        }
      }
    }
  }

  private Map.Entry<K, V> entry(Object key, Object value) {
    return Map.entry(Slots.<K>cast(key), Slots.<V>cast(value));
  }

  /** Queues more cells, though perhaps none this time. Returns false once both passes are over. */
  private boolean findCells(Transaction transaction) {
    if (secondPass) {
      return false;
    }
    boolean touring =
        tour.visitNextBin(
            cell -> {
              if (!cell.isDead() && (cell.glance() != null || transaction.hasWritten(cell))) {
                cells.add(cell);
              }
            });
    if (!touring) {
      cells.addAll(index.occupiedCells(transaction));
      secondPass = true;
    }
    return true;
  }
}
