package dev.entente.engine.map;

import static dev.entente.engine.cell.Slots.WHOLE;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Cells;
import dev.entente.engine.cell.Slots;
import dev.entente.engine.kernel.Handle;
import dev.entente.engine.kernel.Observer;
import dev.entente.engine.kernel.Operations;
import dev.entente.engine.kernel.Reads;
import dev.entente.engine.kernel.Recorder;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.kernel.View;
import dev.entente.engine.kernel.Writes;
import dev.entente.engine.support.OutOfLine;
import java.lang.invoke.VarHandle;
import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The transactional heart of a hash map: a cell for each key, found through a {@link Directory}
 * that transactions do not see, so that operations on different keys do not conflict. {@link Entry}
 * has the exception: some keys whose hashes are equal.
 *
 * <p>A key has a cell only while it has a value or some transaction needs one to write to, wait on
 * or claim; a {@link Reclamation} then takes it away. A look-up that misses adds nothing: it relies
 * on the condition that the key stays absent. The size is a {@link StripedCount}.
 *
 * @param <K> the keys, never null
 * @param <V> the values, never null
 */
public final class Index<K, V> {
  private final Directory directory;
  private final StripedCount size;

  /** Makes the index of a user's map or set. */
  public Index(Object whole) {
    directory = new Directory(whole);
    size = new StripedCount(whole);
  }

  /** Puts a mapping into an index that nobody else can see yet. Returns the key's old value. */
  public @Nullable V seed(Object key, V value) {
    Entry entry = directory.findOrAdd(key, directory.hash(key));
    Object content = entry.glance();
    Object old = entry.valueIn(content, key);
    entry.setContent(
        old == null ? entry.adding(content, key, value) : Entry.replacing(content, key, value));
    size.seed(old == null ? 1 : 0);
    return Slots.cast(old);
  }

  /** Returns the cell on which an observer of all the keys puts its mark. */
  public Cell group() {
    return directory;
  }

  /** Returns the cell that every reader of the size reads. */
  public Cell sizeCell() {
    return size;
  }

  /** Lists the mappings in a content of one of the {@link #group}'s members. */
  public static void forEachIn(
      Cell member, @Nullable Object content, BiConsumer<Object, Object> action) {
    ((Entry) member).forEachIn(content, action);
  }

  /** Returns the key's value, or null. */
  public @Nullable V get(Handle handle, Object key) {
    Transaction transaction = Transaction.of(handle);
    int hash = directory.hash(key);
    return transaction.recorder() == null
        ? read(transaction, key, hash)
        : recorded(transaction, key, hash, (current, own) -> read(current, own, hash));
  }

  /** Sets the key's value, or removes it if that is null, and returns the value that it had. */
  public @Nullable V exchange(Handle handle, Object key, @Nullable V value) {
    Transaction transaction = Transaction.of(handle);
    transaction.requireWritable();
    int hash = directory.hash(key);
    if (transaction.recorder() == null) {
      return swap(transaction, key, hash, value);
    }
    if (value == null) {
      return recorded(transaction, key, hash, (current, own) -> swap(current, own, hash, null));
    }
    Recorder.<Boolean>asOneStep(
        transaction, current -> directory.hash(key) == hash, Boolean::equals);
    return Recorder.<@Nullable V>asOneStep(
        transaction, current -> swap(current, key, hash, value), Index::same);
  }

  /**
   * Records a look-up or a removal. If the caller may change its key before that is repeated, the
   * record has the map's own key instead, and all the mappings that led to it.
   */
  private @Nullable V recorded(
      Transaction transaction,
      Object key,
      int hash,
      BiFunction<Transaction, Object, @Nullable V> operation) {
    Object lasting = Immutability.isCertain(key) ? key : ownKey(transaction, key, hash);
    return lasting == null
        ? null
        : Recorder.<@Nullable V>asOneStep(
            transaction, current -> operation.apply(current, lasting), Index::same);
  }

  private @Nullable Object ownKey(Transaction transaction, Object key, int hash) {
    List<Map.Entry<K, V>> mappings =
        Recorder.<List<Map.Entry<K, V>>>asOneStep(
            transaction, current -> mappingsOf(current, hash), Index::sameEntries);
    for (Map.Entry<K, V> mapping : mappings) {
      if (key.equals(mapping.getKey())) {
        return mapping.getKey();
      }
    }
    return null;
  }

  private List<Map.Entry<K, V>> mappingsOf(Transaction transaction, int hash) {
    read(transaction, Entry.ANY_KEY, hash); // From here on, a new key of this hash is a conflict.
    List<Map.Entry<K, V>> found = new ArrayList<>();
    for (Entry entry : directory.cellsOf(hash)) {
      collect(transaction, entry, found);
    }
    return found;
  }

  private void collect(Transaction transaction, Entry entry, List<Map.Entry<K, V>> into) {
    entry.forEachIn(
        Reads.ref(transaction, entry, WHOLE),
        (key, value) ->
            into.add(new SimpleImmutableEntry<>(Slots.<K>cast(key), Slots.<V>cast(value))));
  }

  private @Nullable V read(Transaction transaction, Object key, int hash) {
    try {
      while (true) {
        Entry entry = find(transaction, key, hash);
        if (entry == null) {
          return null;
        }
        Object content = Reads.ref(transaction, entry, WHOLE);
        if (content != Entry.DEAD) {
          return Slots.cast(valueIn(transaction, entry, content, key));
        }
      }
    } catch (Throwable thrown) {
      relyOnAllKeys(transaction);
      throw thrown;
    }
  }

  private @Nullable V swap(Transaction transaction, Object key, int hash, @Nullable V value) {
    try {
      while (true) {
        Entry entry = value == null ? find(transaction, key, hash) : directory.findOrAdd(key, hash);
        if (entry == null) {
          return null;
        }
        // A new cell is left empty if the read conflicts.
        if (value == null || entry.glance() == null) {
          Reclamation.schedule(transaction, entry);
        }
        Object content = Reads.ref(transaction, entry, WHOLE);
        if (content != Entry.DEAD) {
          return Slots.cast(write(transaction, entry, content, key, value));
        }
      }
    } catch (Throwable thrown) {
      relyOnAllKeys(transaction);
      throw thrown;
    }
  }

  /** If a key's own method throws, the keys that it was compared with have decided that. */
  private void relyOnAllKeys(Transaction transaction) {
    if (transaction.outcome == Transaction.RUNNING) {
      size.readStripes(transaction);
    }
  }

  private @Nullable Object write(
      Transaction transaction,
      Entry entry,
      @Nullable Object content,
      Object key,
      @Nullable V value) {
    Object old = valueIn(transaction, entry, content, key);
    if (old != null && value != null) {
      Writes.ref(transaction, entry, WHOLE, Entry.replacing(content, key, value));
    } else if (old != null || value != null) {
      Object next =
          value == null ? Entry.replacing(content, key, null) : entry.adding(content, key, value);
      Operations.begin(transaction);
      Writes.ref(transaction, entry, WHOLE, next);
      size.add(transaction, old == null ? 1 : -1);
      Operations.end(transaction);
    }
    return old;
  }

  static @Nullable Object valueIn(
      Transaction transaction, Entry entry, @Nullable Object content, Object key) {
    Object value = entry.valueIn(content, key);
    if (value != null) {
      if (entry.isShared()) {
        Comparisons.confirm(transaction, entry);
      }
    } else if (content != null || entry.isShared()) {
      Comparisons.confirmMiss(transaction, entry);
      if (transaction.source() != null && content instanceof Mappings old) {
        // A snapshot cannot run again, and a key that it still has may be out of order by now.
        VarHandle.acquireFence();
        return Slots.peekRef(entry, WHOLE) == old ? null : old.getIgnoringOrder(key);
      }
    }
    return value;
  }

  /** Returns the key's cell, or null if the attempt now relies on the key's absence. */
  private @Nullable Entry find(Transaction transaction, Object key, int hash) {
    for (int tries = 0; ; tries++) {
      Entry entry = directory.find(key, hash);
      if (entry != null) {
        return entry;
      }
      Observer.noteRead(transaction, directory);
      if (!transaction.mayAssume()) {
        if (transaction.source() != null || transaction.readsInPlace()) {
          Reads.ref(transaction, AbsenceStamps.of(hash), WHOLE); // Counts as having read.
          return null; // No cell whose value such an attempt might want is unlinked.
        }
        transaction.spill();
        if (transaction.claim() != null) {
          return cellToClaim(transaction, key, hash);
        }
      }
      long word = Cells.word(AbsenceStamps.of(hash));
      if (transaction.accepts(word)) {
        transaction.view.relyOn(new Absence(directory, key, hash));
        return null;
      }
      Slow.catchUp(transaction.view, word, tries);
    }
  }

  private Entry cellToClaim(Transaction transaction, Object key, int hash) {
    Entry entry = directory.findOrAdd(key, hash);
    Reclamation.schedule(transaction, entry);
    return entry;
  }

  public @Nullable V peek(Object key) {
    int hash = directory.hash(key);
    while (true) {
      Entry entry = directory.find(key, hash);
      Object content = entry == null ? null : Slots.peekRef(entry, WHOLE);
      if (entry == null || content == Entry.DEAD) {
        return null;
      }
      Object value = entry.valueIn(content, key);
      // The answer may be due to a key in that content that has since been removed and changed.
      VarHandle.acquireFence();
      if ((value != null && !entry.isShared()) || Slots.peekRef(entry, WHOLE) == content) {
        return Slots.cast(value);
      }
    }
  }

  public int size(Handle handle) {
    return (int) Math.min(Integer.MAX_VALUE, size.sum(handle));
  }

  /** Returns all the mappings. Any later insertion or removal by another is a conflict. */
  public List<Map.Entry<K, V>> entries(Handle handle) {
    return Recorder.<List<Map.Entry<K, V>>>asOneStep(
        Transaction.of(handle), this::copy, Index::sameEntries);
  }

  private List<Map.Entry<K, V>> copy(Transaction transaction) {
    long expected = size.readStripes(transaction);
    List<Map.Entry<K, V>> found = new ArrayList<>(Math.toIntExact(expected));
    directory.forEach(entry -> collect(transaction, entry, found));
    requireAll(transaction, found.size(), expected);
    return found;
  }

  /** Starts a scan, which has read nothing yet. */
  public IndexScan<K, V> scan(Handle handle) {
    return new IndexScan<>(handle, this, directory.tour());
  }

  /** Returns the cell of each mapping, with the conflicts of {@link #entries}. */
  List<Entry> occupiedCells(Transaction transaction) {
    return Recorder.<List<Entry>>asOneStep(transaction, this::findOccupied, List::equals);
  }

  private List<Entry> findOccupied(Transaction transaction) {
    long expected = size.readStripes(transaction);
    List<Entry> cells = new ArrayList<>(Math.toIntExact(expected));
    directory.forEach(
        entry ->
            entry.forEachIn(
                Reads.ref(transaction, entry, WHOLE), (key, value) -> cells.add(entry)));
    requireAll(transaction, cells.size(), expected);
    return cells;
  }

  private void requireAll(Transaction transaction, int found, long expected) {
    if (found != expected) {
      transaction.view.culprit = size;
      throw transaction.conflict(); // A cell was emptied and unlinked before the walk came to it.
    }
  }

  private static <K, V> boolean sameEntries(
      List<Map.Entry<K, V>> one, List<Map.Entry<K, V>> other) {
    return one.size() == other.size()
        && IntStream.range(0, one.size())
            .allMatch(
                i ->
                    same(one.get(i).getKey(), other.get(i).getKey())
                        && same(one.get(i).getValue(), other.get(i).getValue()));
  }

  @SuppressWarnings("ReferenceEquality") // a block can tell equal objects apart
  private static boolean same(@Nullable Object one, @Nullable Object other) {
    return one == other;
  }

  @SuppressWarnings("serial")
  private static final class Slow extends OutOfLine {
    static void catchUp(View view, long word, int tries) {
      view.catchUp(word, tries);
    }
  }
}
