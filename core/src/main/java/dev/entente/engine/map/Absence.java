package dev.entente.engine.map;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Value;
import dev.entente.engine.kernel.Condition;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.variable.Part;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The condition that a key has no value, for an attempt that found no cell for it.
 *
 * <p>The caller may change its key as soon as the look-up returns, so the condition is decided by
 * all the cells of the key's hash. Only if the key cannot change does it ask them for that key.
 */
final class Absence extends Condition implements Part {
  private final Directory directory;
  private final Object key;
  private final int hash;

  /** The cells that any insertion of the key must commit to, for as long as they live. */
  private Entry @Nullable [] anchors;

  Absence(Directory directory, Object key, int hash) {
    this.directory = directory;
    this.key = key;
    this.hash = hash;
  }

  @Override
  public String reason() {
    return "key appeared";
  }

  @Override
  public Object subject() {
    return this;
  }

  @Override
  public Object whole() {
    return directory.map;
  }

  @Override
  public String role() {
    return "";
  }

  @Override
  public Object key() {
    return key;
  }

  @Override
  protected Cell[] cells() {
    if (anchors != null && noneIsDead(anchors)) {
      return anchors;
    }
    // The absence stamp comes last, so that it covers a cell that died before the look-up.
    Entry[] entries = directory.cellsOf(hash);
    Cell[] cells = new Cell[entries.length + 1];
    System.arraycopy(entries, 0, cells, 0, entries.length);
    cells[entries.length] = AbsenceStamps.of(hash);
    return cells;
  }

  @Override
  protected void forEachHash(IntConsumer action) {
    action.accept(hash);
  }

  private static boolean noneIsDead(Entry[] entries) {
    for (Entry entry : entries) {
      if (entry.isDead()) {
        return false;
      }
    }
    return true;
  }

  @Override
  protected Cell[] anchors(Transaction transaction) {
    boolean trusted = Immutability.isCertain(key);
    do {
      Entry home = directory.findOrAdd(trusted ? key : Entry.ANY_KEY, hash);
      Reclamation.schedule(transaction, home);
      anchors = trusted ? new Entry[] {home} : directory.cellsOf(hash);
      if (home.isDead()) {
        anchors = null;
      }
    } while (anchors == null);
    return anchors;
  }

  /** A dead cell fails too, so that a waiter that watches one runs again and gets another. */
  @Override
  public boolean holdsFor(Cell cell, Value content, @Nullable Object partnerRef) {
    if (content.ref == null || content.ref == Entry.DEAD) {
      return content.ref == null;
    }
    Entry entry = (Entry) cell;
    try {
      return Immutability.isCertain(key)
          && (entry.isShared() ? entry.valueIn(content.ref, key) == null : !entry.wasMadeFor(key));
    } catch (Throwable thrown) {
      return false; // The rerun meets the exception.
    }
  }
}
