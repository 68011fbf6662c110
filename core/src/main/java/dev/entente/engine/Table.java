package dev.entente.engine;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A concurrent hash table of a fixed size, whose nodes are the keys' own cells. That spares a
 * look-up the cache miss that a {@link ConcurrentHashMap} would take between its node and the cell.
 *
 * <p>A bin holds nothing, one {@link Entry}, or an immutable array of them, and changes by one
 * compare-and-set. A bin that has once been full stays so, with holes where keys have left. Its
 * later keys go to the {@link #overflow}, which copes with any number of equal hashes.
 */
@SuppressWarnings("ReferenceEquality") // cells have identity, and keys are first compared by it
final class Table {
  private static final VarHandle BIN = MethodHandles.arrayElementVarHandle(Object[].class);

  private static final Entry[] NO_ENTRIES = {};

  private static final int FULL = 8;
  private static final int MIN_BINS = 8;
  private static final int MAX_BINS = 1 << 30;

  /** A table of no more bins than this is not worth shrinking. */
  private static final int SMALL = 2048;

  private final @Nullable Object[] bins;
  private final ConcurrentHashMap<Object, Entry> overflow = new ConcurrentHashMap<>();
  private final LongAdder count = new LongAdder();

  /** Makes a table with two to four bins for each of so many keys. */
  Table(long keys) {
    bins = new Object[(int) Math.min(MAX_BINS, Math.max(MIN_BINS, 4 * Long.highestOneBit(keys)))];
  }

  /** Returns the hash that the other methods expect. */
  static int hash(Object key) {
    int code = key.hashCode();
    return code ^ (code >>> 16);
  }

  @Nullable Entry get(Object key, int hash) {
    Object bin = binOf(hash);
    if (bin instanceof Entry entry) {
      return entry.isFor(key, hash) ? entry : null;
    }
    if (bin == null) {
      return null;
    }
    @Nullable Entry[] entries = (Entry[]) bin;
    Entry found = search(entries, key, hash);
    return found == null && entries.length == FULL ? overflow.get(key) : found;
  }

  private static @Nullable Entry search(@Nullable Entry[] entries, Object key, int hash) {
    for (Entry entry : entries) {
      if (entry != null && entry.isFor(key, hash)) {
        return entry;
      }
    }
    return null;
  }

  /** Adds a cell, unless its key has one, which is then returned. */
  @Nullable Entry putIfAbsent(Entry entry) {
    return put(entry, /* compare= */ true);
  }

  /** Adds a cell of another table. That runs the key's own methods only if its bin is full. */
  void putDistinct(Entry entry) {
    put(entry, /* compare= */ false);
  }

  private @Nullable Entry put(Entry entry, boolean compare) {
    Entry rival = link(entry, compare);
    if (rival == null) {
      count.increment();
    }
    return rival;
  }

  private @Nullable Entry link(Entry entry, boolean compare) {
    while (true) {
      Object bin = binOf(entry.keyHash);
      @Nullable Entry[] others = entriesOf(bin);
      Entry rival = compare ? search(others, entry.key, entry.keyHash) : null;
      if (rival != null) {
        return rival;
      }
      if (others.length == FULL) {
        return overflow.putIfAbsent(entry.key, entry);
      }
      if (replace(entry.keyHash, bin, bin == null ? entry : Identities.with(others, entry))) {
        return null;
      }
    }
  }

  /** Removes a cell, if it is there. */
  void remove(Entry entry) {
    while (true) {
      Object bin = binOf(entry.keyHash);
      @Nullable Entry[] entries = entriesOf(bin);
      int index = Identities.indexOf(entries, entry);
      if (index < 0) {
        if (entries.length == FULL && overflow.remove(entry.key, entry)) {
          count.decrement();
        }
        return;
      }
      if (replace(entry.keyHash, bin, without(entries, index))) {
        count.decrement();
        return;
      }
    }
  }

  private static @Nullable Object without(@Nullable Entry[] entries, int index) {
    if (entries.length == FULL) {
      @Nullable Entry[] holed = entries.clone();
      holed[index] = null;
      return holed;
    }
    return switch (entries.length) {
      case 1 -> null;
      case 2 -> entries[1 - index];
      default -> Identities.without(entries, entries[index]);
    };
  }

  /** Visits every cell that is there throughout, and perhaps some that come or go meanwhile. */
  void forEach(Consumer<Entry> action) {
    for (int i = 0; i < bins.length; i++) {
      for (Entry entry : entriesOf(binOf(i))) {
        if (entry != null) {
          action.accept(entry);
        }
      }
    }
    overflow.values().forEach(action);
  }

  /** About the number of cells: an error can come between a change and its being counted. */
  long count() {
    return count.sum();
  }

  /** Whether a key of this hash would collide, in a table that is over half full. */
  boolean isTooSmallFor(int hash) {
    return binOf(hash) != null && count() > bins.length / 2 && bins.length < MAX_BINS;
  }

  boolean isTooLarge() {
    return bins.length > SMALL && count() < bins.length / 32;
  }

  private static @Nullable Entry[] entriesOf(@Nullable Object bin) {
    if (bin instanceof Entry entry) {
      return new Entry[] {entry};
    }
    return bin == null ? NO_ENTRIES : (Entry[]) bin;
  }

  private @Nullable Object binOf(int hash) {
    return BIN.getVolatile(bins, hash & (bins.length - 1));
  }

  private boolean replace(int hash, @Nullable Object expected, @Nullable Object next) {
    return BIN.compareAndSet(bins, hash & (bins.length - 1), expected, next);
  }
}
