package dev.entente.engine.map;

import dev.entente.engine.cell.Cells;
import dev.entente.engine.support.Identities;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A concurrent hash table of a fixed size, whose nodes are the keys' own cells. That spares a
 * look-up the cache miss that a {@link ConcurrentHashMap} would take between its node and the cell.
 *
 * <p>A bin holds nothing, one {@link Entry}, or an immutable array of them, and changes by one
 * compare-and-set. A bin that grows too long becomes a {@link Crowd}. Only a search calls a key's
 * own code, and only its {@code equals}.
 */
@SuppressWarnings("ReferenceEquality") // cells have identity
public final class Table {
  private static final VarHandle BIN = MethodHandles.arrayElementVarHandle(Object[].class);

  private static final Entry[] NO_ENTRIES = {};

  private static final int LONGEST_BIN = 8;
  private static final int MIN_BINS = 8;
  private static final int MAX_BINS = 1 << 30;

  /** A table of no more bins than this is not worth shrinking. */
  private static final int SMALL = 2048;

  private final @Nullable Object[] bins;
  private final LongAdder count = new LongAdder();

  /** Stands for one bin, and has a bin for each hash in it. */
  private static final class Crowd {
    final ConcurrentHashMap<Integer, Object> bins = new ConcurrentHashMap<>();

    Crowd(Entry[] entries) {
      for (Entry entry : entries) {
        bins.put(
            Cells.hash(entry),
            binOf(Identities.with(entriesOf(bins.get(Cells.hash(entry))), entry)));
      }
    }

    boolean replace(int hash, @Nullable Object expected, @Nullable Object next) {
      if (expected == null) {
        return bins.putIfAbsent(hash, next) == null;
      }
      return next == null ? bins.remove(hash, expected) : bins.replace(hash, expected, next);
    }
  }

  /** Makes a table with two to four bins for each of so many keys. */
  Table(long keys) {
    bins = new Object[(int) Math.min(MAX_BINS, Math.max(MIN_BINS, 4 * Long.highestOneBit(keys)))];
  }

  /** Returns the live cell that is home to the key, if any. */
  @Nullable Entry get(Object key, int hash) {
    Object bin = slotFor(hash);
    if (bin instanceof Entry entry) {
      return Cells.hash(entry) == hash
              && !entry.isDead()
              && (entry.isShared() || entry.wasMadeFor(key))
          ? entry
          : null;
    }
    return bin == null ? null : search(entriesOf(binFor(hash)), key, hash);
  }

  private static @Nullable Entry search(Entry[] entries, Object key, int hash) {
    Entry shared = null;
    for (Entry entry : entries) {
      if (Cells.hash(entry) != hash || entry.isDead()) {
        continue;
      }
      if (entry.isShared()) {
        shared = entry;
      } else if (entry.wasMadeFor(key)) {
        return entry;
      }
    }
    return shared;
  }

  /** Returns the live cells of a hash, in an array that the caller must not change. */
  Entry[] cellsOf(int hash) {
    Entry[] found = NO_ENTRIES;
    for (Entry entry : entriesOf(binFor(hash))) {
      if (Cells.hash(entry) == hash && !entry.isDead()) {
        found = found.length == 0 ? new Entry[] {entry} : Identities.with(found, entry);
      }
    }
    return found;
  }

  /** Adds a cell, unless its key has a home, which is then returned. */
  @Nullable Entry putIfAbsent(Entry entry) {
    return put(entry, /* compare= */ true);
  }

  /** Adds a cell of another table, unless it is dead. */
  void putDistinct(Entry entry) {
    if (!entry.isDead()) {
      put(entry, /* compare= */ false);
    }
  }

  private @Nullable Entry put(Entry entry, boolean compare) {
    while (true) {
      Object bin = binFor(Cells.hash(entry));
      Entry[] others = entriesOf(bin);
      Entry rival = compare ? search(others, entry.key, Cells.hash(entry)) : null;
      if (rival != null) {
        return rival;
      }
      if (replace(Cells.hash(entry), bin, bin == null ? entry : Identities.with(others, entry))) {
        count.increment();
        return null;
      }
    }
  }

  /** Removes a cell, if it is there. */
  void remove(Entry entry) {
    while (true) {
      Object bin = binFor(Cells.hash(entry));
      if (bin != entry && !(bin instanceof Entry[] all && Identities.indexOf(all, entry) >= 0)) {
        return;
      }
      Object rest = bin == entry ? null : binOf(Identities.without(entriesOf(bin), entry));
      if (replace(Cells.hash(entry), bin, rest)) {
        count.decrement();
        return;
      }
    }
  }

  /** Visits every cell that is there throughout, and perhaps some that come or go meanwhile. */
  void forEach(Consumer<Entry> action) {
    for (int i = 0; i < bins.length; i++) {
      visit(slotFor(i), action);
    }
  }

  /**
   * Does what {@link #forEach} does, a bin at a time. It starts anywhere and takes long strides, so
   * that neither its start nor a run of empty bins leads every tour to the same cell.
   */
  final class Tour {
    /** Odd, so that it reaches every bin, and near the golden section of their number. */
    private final int stride = (int) (bins.length * 0.618) | 1;

    private int position = ThreadLocalRandom.current().nextInt();
    private int left = bins.length;

    /** Visits the cells of the next bin that is in use, and returns whether there was one. */
    boolean visitNextBin(Consumer<Entry> action) {
      while (left > 0) {
        left--;
        position += stride;
        Object bin = slotFor(position);
        if (bin != null) {
          visit(bin, action);
          return true;
        }
      }
      return false;
    }
  }

  private static void visit(@Nullable Object bin, Consumer<Entry> action) {
    if (bin instanceof Crowd crowd) {
      for (Object inner : crowd.bins.values()) {
        visit(inner, action);
      }
    } else {
      for (Entry entry : entriesOf(bin)) {
        action.accept(entry);
      }
    }
  }

  /** About the number of cells: an error can come between a change and its being counted. */
  long count() {
    return count.sum();
  }

  boolean isFreeAt(int hash) {
    return slotFor(hash) == null;
  }

  boolean isTooSmall() {
    return count() > bins.length / 2 && bins.length < MAX_BINS;
  }

  boolean isTooLarge() {
    return bins.length > SMALL && count() < bins.length / 32;
  }

  private static Entry[] entriesOf(@Nullable Object bin) {
    if (bin instanceof Entry entry) {
      return new Entry[] {entry};
    }
    return bin == null ? NO_ENTRIES : (Entry[]) bin;
  }

  private static Object binOf(Entry[] entries) {
    return entries.length == 1 ? entries[0] : entries;
  }

  private @Nullable Object slotFor(int hash) {
    return BIN.getVolatile(bins, hash & (bins.length - 1));
  }

  private @Nullable Object binFor(int hash) {
    Object slot = slotFor(hash);
    return slot instanceof Crowd crowd ? crowd.bins.get(hash) : slot;
  }

  private boolean replace(int hash, @Nullable Object expected, @Nullable Object next) {
    if (slotFor(hash) instanceof Crowd crowd) {
      return crowd.replace(hash, expected, next);
    }
    Object slot = next instanceof Entry[] all && all.length > LONGEST_BIN ? new Crowd(all) : next;
    return BIN.compareAndSet(bins, hash & (bins.length - 1), expected, slot);
  }
}
