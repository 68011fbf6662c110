package dev.entente.engine.kernel;

import static dev.entente.engine.cell.Slots.WHOLE;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Cells;
import dev.entente.engine.cell.Hashes;
import dev.entente.engine.support.OutOfLine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An attempt's pending writes, in the order first made, with a chained hash index over them.
 *
 * <p>Every written cell has one entry for the slot {@code WHOLE}, through which it is locked, and
 * that entry precedes those of the cell's numbered slots. The newest entry always heads its bucket,
 * so dropping entries from the end undoes a nested scope in time linear in that scope.
 *
 * <p>A link to an entry is its index plus {@link #base}. Raising the base turns every link into a
 * dead one, which empties the log in constant time.
 */
public final class WriteLog {
  private static final int FIRST_CAPACITY = 4;

  /** A sparse index spares a small log mispredicted branches; a large log would miss the cache. */
  private static final int SPARSE_UP_TO = 512;

  private static final int MAX_INHERITED = 128;
  private static final int MAX_BASE = 1 << 30;
  private static final Write[] NO_ENTRIES = {};
  private static final int[] NO_BUCKETS = {0};

  /** Entries past {@link #size} are left as they are; a thread soon replaces its logs. */
  private Write[] entries = NO_ENTRIES;

  private int[] buckets = NO_BUCKETS;
  private int base = 1;
  private int size;

  /** Where the innermost open scope began, or null at the top level. */
  private @Nullable Scope scope;

  private @Nullable List<Saved> saved;

  /** Where a scope began. Its identity stands for the scope. */
  public static final class Scope {
    private final @Nullable Scope outer;
    private final int size;
    private final int savedCount;

    /** How far the other parts of the attempt had got. */
    final int[] positions;

    private Scope(@Nullable Scope outer, int size, int savedCount, int[] positions) {
      this.positions = positions;
      this.outer = outer;
      this.size = size;
      this.savedCount = savedCount;
    }
  }

  /** An entry as it was before a scope changed it. */
  private record Saved(Write entry, int kind, long bits, @Nullable Object ref) {
    void restore() {
      entry.become(kind, bits, ref);
    }
  }

  /** Starts with another log's room, within reason. */
  void sizeLike(WriteLog other) {
    if (other.entries.length > 0) {
      resize(Math.min(other.entries.length, MAX_INHERITED));
    }
  }

  public @Nullable Write find(Cell cell, int slot) {
    int index = size == 0 ? -1 : search(cell, slot);
    return index < 0 ? null : entries[index];
  }

  /** Returns the index of the slot's entry, or a negative number. */
  private int search(Cell cell, int slot) {
    int index = buckets[bucketOf(cell, slot)] - base;
    while (index >= 0) {
      Write entry = entries[index];
      if (entry.cell == cell && entry.slot == slot) {
        break;
      }
      index = entry.next - base;
    }
    return index;
  }

  /** Returns the slot's entry, new or not, for the caller to change. */
  public Write open(Cell cell, int slot) {
    if (slot != WHOLE && find(cell, WHOLE) == null) {
      findOrAppend(cell, WHOLE);
    }
    return findOrAppend(cell, slot);
  }

  /**
   * Like {@link #open} for a body's write to a cell of one slot, if that is simple; or else null.
   */
  @Nullable Write tryOpen(Cell cell) {
    int bucket = Cells.hash(cell) & (buckets.length - 1); // As bucketOf, but two calls less deep.
    int head = buckets[bucket] - base;
    if (head < 0) {
      return size < entries.length ? append(bucket, cell, WHOLE) : null;
    }
    Write entry = entries[head];
    return entry.cell == cell && scope == null && entry.kind != Write.LATE ? entry : null;
  }

  /** Takes over the change that a register held. */
  void put(Cell cell, int kind, long bits, @Nullable Object ref) {
    Write entry = tryOpen(cell);
    (entry != null ? entry : Slow.open(this, cell)).become(kind, bits, ref);
  }

  private Write findOrAppend(Cell cell, int slot) {
    int index = search(cell, slot);
    if (index < 0) {
      if (size == entries.length) {
        resize(Math.max(FIRST_CAPACITY, 2 * size));
      }
      return append(bucketOf(cell, slot), cell, slot);
    }
    if (scope != null && index < scope.size) {
      save(entries[index]);
    }
    return entries[index];
  }

  private Write append(int bucket, Cell cell, int slot) {
    int count = size;
    Write entry = entries[count];
    entry.next = buckets[bucket];
    buckets[bucket] = base + count;
    size = count + 1;
    entry.slot = slot;
    entry.cell = cell;
    entry.kind = Change.NOTHING;
    return entry;
  }

  private int bucketOf(Cell cell, int slot) {
    return Hashes.of(cell, slot) & (buckets.length - 1);
  }

  /** Allocates first, so that running out of memory leaves the log whole. */
  private void resize(int capacity) {
    Write[] moreEntries = Arrays.copyOf(entries, capacity);
    for (int i = size; i < capacity; i++) {
      moreEntries[i] = new Write();
    }
    int[] moreBuckets = new int[capacity * (capacity <= SPARSE_UP_TO ? 16 : 2)];
    for (int i = 0; i < size; i++) {
      Write entry = moreEntries[i];
      int bucket = Hashes.of(entry.cell, entry.slot) & (moreBuckets.length - 1);
      entry.next = moreBuckets[bucket];
      moreBuckets[bucket] = base + i;
    }
    entries = moreEntries;
    buckets = moreBuckets;
  }

  private void save(Write entry) {
    if (entry.savedBy == scope) {
      return;
    }
    if (saved == null) {
      saved = new ArrayList<>();
    }
    saved.add(new Saved(entry, entry.kind, entry.bits, entry.ref));
    entry.savedBy = scope;
  }

  /** Cancels a single-slot entry at commit, by turning it into one for a slot that nobody has. */
  public void drop(Write entry) {
    entry.kind = Change.NOTHING;
    entry.slot = Integer.MIN_VALUE;
  }

  /** The innermost open scope, if any. */
  public @Nullable Scope scope() {
    return scope;
  }

  Scope enterScope(int[] positions) {
    Scope opened = new Scope(scope, size, saved == null ? 0 : saved.size(), positions);
    scope = opened;
    return opened;
  }

  /** Makes the scope's writes part of the scope around it. */
  void keepScope(Scope opened) {
    scope = opened.outer;
    if (scope == null) {
      saved = null;
    }
  }

  void undoScope(Scope opened) {
    while (saved != null && saved.size() > opened.savedCount) {
      saved.get(saved.size() - 1).restore();
      saved.remove(saved.size() - 1);
    }
    for (int i = size - 1; i >= opened.size; i--) {
      Write entry = entries[i];
      buckets[bucketOf(entry.cell, entry.slot)] = entry.next;
      size = i;
    }
    scope = opened.outer;
  }

  /** Forgets the scopes of an attempt that has ended. */
  void clearScopes() {
    scope = null;
    saved = null;
  }

  void clear() {
    base += size;
    size = 0;
    if (base > MAX_BASE) {
      base = 1;
      Arrays.fill(buckets, 0);
    }
  }

  public int size() {
    return size;
  }

  public void forEachHash(IntConsumer action) {
    for (int i = 0; i < size; i++) {
      action.accept(Cells.hash(entries[i].cell));
    }
  }

  /** The first {@link #size} of these are in use. A commit's loops keep the array in a local. */
  Write[] entries() {
    return entries;
  }

  Write get(int index) {
    return entries[index];
  }

  @SuppressWarnings("serial")
  private static final class Slow extends OutOfLine {
    static Write open(WriteLog writes, Cell cell) {
      return writes.open(cell, WHOLE);
    }
  }
}
