package dev.entente.engine;

import static dev.entente.engine.Slots.WHOLE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An attempt's pending writes, in the order first made, with a chained hash index over them.
 *
 * <p>Every written cell has one entry for the slot {@link Slots#WHOLE}, through which it is locked,
 * and that entry precedes those of the cell's numbered slots. The newest entry always heads its
 * bucket, so dropping entries from the end undoes a nested scope in time linear in that scope.
 */
final class WriteLog {
  private static final int FIRST_CAPACITY = 16;
  private static final int BUCKETS_PER_ENTRY = 4;
  private static final Write[] NO_ENTRIES = {};
  private static final int[] NO_BUCKETS = {0};

  private Write[] entries = NO_ENTRIES;

  /** Each holds one more than the index of its newest entry, or 0. */
  private int[] buckets = NO_BUCKETS;

  private int size;

  /** The innermost open scope, 0 at the top level. Later scopes have higher numbers. */
  private long scope;

  private long lastScope;
  private @Nullable List<Saved> saved;

  /** An entry as it was before a scope changed it. */
  private record Saved(Write entry, byte kind, long bits, @Nullable Object ref, long scope) {
    void restore() {
      entry.kind = kind;
      entry.bits = bits;
      entry.ref = ref;
      entry.scope = scope;
    }
  }

  /** Where a scope began. */
  record Mark(long scope, long outerScope, int size, int savedCount) {}

  /** False only if no slot of the cell has an entry. */
  boolean mayHold(Cell cell) {
    return size != 0 && buckets[cell.hash & (buckets.length - 1)] != 0;
  }

  @Nullable Write find(Cell cell, int slot) {
    int link = buckets[Slots.hash(cell, slot) & (buckets.length - 1)];
    while (link != 0) {
      Write entry = entries[link - 1];
      if (entry.cell == cell && entry.slot == slot) {
        return entry;
      }
      link = entry.next;
    }
    return null;
  }

  /** Returns the slot's entry, new or not, for the caller to change. */
  Write open(Cell cell, int slot) {
    Write entry = find(cell, slot);
    if (entry == null) {
      if (slot != WHOLE && find(cell, WHOLE) == null) {
        append(cell, WHOLE);
      }
      return append(cell, slot);
    }
    if (entry.scope < scope) {
      save(entry);
    }
    return entry;
  }

  private Write append(Cell cell, int slot) {
    int index = size;
    Write entry = index < entries.length ? entries[index] : null;
    if (entry == null) {
      entry = allocate();
    }
    entry.cell = cell;
    entry.slot = slot;
    entry.kind = Write.NOTHING;
    entry.scope = scope;
    entry.hash = Slots.hash(cell, slot);
    link(buckets, entry, index);
    size = index + 1;
    return entry;
  }

  private static void link(int[] buckets, Write entry, int index) {
    int bucket = entry.hash & (buckets.length - 1);
    entry.next = buckets[bucket];
    buckets[bucket] = index + 1;
  }

  private Write allocate() {
    if (size == entries.length) {
      // Both arrays exist before either is used, so running out of memory leaves the log whole.
      int capacity = Math.max(FIRST_CAPACITY, 2 * size);
      Write[] moreEntries = Arrays.copyOf(entries, capacity);
      int[] moreBuckets = new int[capacity * BUCKETS_PER_ENTRY];
      for (int i = 0; i < size; i++) {
        link(moreBuckets, moreEntries[i], i);
      }
      entries = moreEntries;
      buckets = moreBuckets;
    }
    entries[size] = new Write();
    return entries[size];
  }

  private void save(Write entry) {
    if (saved == null) {
      saved = new ArrayList<>();
    }
    saved.add(new Saved(entry, entry.kind, entry.bits, entry.ref, entry.scope));
    entry.scope = scope;
  }

  Mark enterScope() {
    Mark mark = new Mark(++lastScope, scope, size, saved == null ? 0 : saved.size());
    scope = mark.scope;
    return mark;
  }

  /** Makes the scope's writes part of the scope around it. */
  void keepScope(Mark mark) {
    requireScope(mark.scope);
    scope = mark.outerScope;
    if (scope == 0) {
      saved = null;
    }
  }

  void undoScope(Mark mark) {
    while (saved != null && saved.size() > mark.savedCount) {
      saved.get(saved.size() - 1).restore();
      saved.remove(saved.size() - 1);
    }
    truncate(mark.size);
    scope = mark.outerScope;
  }

  /** Refuses to build on an inner scope whose undoing was itself cut short by an error. */
  void requireScope(long expected) {
    if (scope != expected) {
      throw Misuse.tornScope();
    }
  }

  private void truncate(int newSize) {
    int[] table = buckets;
    for (int i = size - 1; i >= newSize; i--) {
      Write entry = entries[i];
      table[entry.hash & (table.length - 1)] = entry.next;
      entry.forget();
      size = i;
    }
  }

  void clear() {
    truncate(0);
    scope = 0;
    saved = null;
  }

  /** Empties the log and gives up its memory, for a thread that is about to sleep. */
  void discard() {
    size = 0;
    entries = NO_ENTRIES;
    buckets = NO_BUCKETS;
  }

  int size() {
    return size;
  }

  Write get(int index) {
    return entries[index];
  }
}
