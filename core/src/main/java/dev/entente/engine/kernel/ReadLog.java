package dev.entente.engine.kernel;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Cells;
import dev.entente.engine.cell.Hashes;
import dev.entente.engine.cell.Slots;
import dev.entente.engine.support.OutOfLine;
import java.util.Arrays;

/**
 * The cells that an attempt has read.
 *
 * <p>No version is logged. Whatever commits to a cell after the attempt has read it leaves a stamp
 * beyond the horizon, so a read stands for as long as the cell's word is accepted.
 */
public final class ReadLog {
  private static final int FIRST_CAPACITY = 8;

  /** From this size on, a full log drops its duplicates before it grows. */
  private static final int COMPACT_FROM = 4096;

  private static final int MAX_INHERITED = 1024;
  private static final int[] NO_TABLE = {};

  /** Entries past {@link #size} are left as they are; a thread soon replaces its logs. */
  private Cell[] cells = new Cell[FIRST_CAPACITY];

  private int size;

  private int[] compactionTable = NO_TABLE;

  /** Starts with another log's room, within reason. */
  void sizeLike(ReadLog other) {
    cells = new Cell[Math.min(other.cells.length, MAX_INHERITED)];
  }

  public void add(Cell cell, int slot) {
    int count = size;
    Cell[] log = cells;
    if (slot != Slots.WHOLE && count > 0 && log[count - 1] == cell) {
      return;
    }
    if (count < log.length) {
      log[count] = cell;
      size = count + 1;
    } else {
      Slow.addToFullLog(this, cell);
    }
  }

  private void addToFullLog(Cell cell) {
    if (size >= COMPACT_FROM) {
      dropDuplicates();
    }
    if (size >= cells.length / 2) {
      cells = Arrays.copyOf(cells, 2 * cells.length);
    }
    cells[size++] = cell;
  }

  /** Keeps the first entry for each cell. The table holds one more than a kept entry's index. */
  void dropDuplicates() {
    if (size < 2) {
      return;
    }
    int capacity = Integer.highestOneBit(size - 1) << 2;
    if (compactionTable.length < capacity) {
      compactionTable = new int[capacity];
    } else {
      Arrays.fill(compactionTable, 0, capacity, 0);
    }
    int[] table = compactionTable;
    int kept = 0;
    for (int i = 0; i < size; i++) {
      Cell cell = cells[i];
      int probe = Hashes.scatter(Cells.hash(cell)) & (capacity - 1);
      while (table[probe] != 0 && cells[table[probe] - 1] != cell) {
        probe = (probe + 1) & (capacity - 1);
      }
      if (table[probe] == 0) {
        cells[kept++] = cell;
        table[probe] = kept;
      }
    }
    size = kept;
  }

  public int size() {
    return size;
  }

  Cell get(int index) {
    return cells[index];
  }

  void clear() {
    size = 0;
  }

  @SuppressWarnings("serial")
  private static final class Slow extends OutOfLine {
    static void addToFullLog(ReadLog reads, Cell cell) {
      reads.addToFullLog(cell);
    }
  }
}
