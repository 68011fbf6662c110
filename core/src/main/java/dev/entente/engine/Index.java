package dev.entente.engine;

import static dev.entente.engine.Slots.WHOLE;

import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The transactional heart of a hash map: one cell for each key, found through a {@link Directory}
 * that transactions do not see, so that operations on different keys never conflict.
 *
 * <p>A key has a cell only while it has a value or some transaction needs one to write to, wait on
 * or claim; a {@link Reclamation} then takes it away. A look-up that misses adds nothing: it relies
 * on the condition that the key stays absent. The size is a {@link Tally}.
 *
 * @param <K> the keys, never null
 * @param <V> the values, never null
 */
public final class Index<K, V> {
  private final Directory directory = new Directory();
  private final Tally size = new Tally();

  public Index() {}

  /** Names the keys and the size. */
  public void name(String name) {
    directory.name(name);
    Names.give(size, name + ".size");
  }

  /** Returns the key's value, or null. */
  public @Nullable V get(Handle handle, Object key) {
    Transaction transaction = Transaction.of(handle);
    return transaction.trace() == null
        ? read(transaction, key)
        : Compound.<@Nullable V>run(transaction, current -> read(current, key), Index::same);
  }

  private @Nullable V read(Transaction transaction, Object key) {
    int hash = Table.hash(key);
    while (true) {
      Entry entry = find(transaction, key, hash);
      if (entry == null) {
        return null;
      }
      Object value = Reads.ref(transaction, entry, WHOLE);
      if (value != Entry.DEAD) {
        return Slots.cast(value);
      }
    }
  }

  /** Sets the key's value, or removes it if that is null, and returns the value that it had. */
  public @Nullable V exchange(Handle handle, Object key, @Nullable V value) {
    Transaction transaction = Transaction.of(handle);
    transaction.requireWritable();
    return transaction.trace() == null
        ? swap(transaction, key, value)
        : Compound.<@Nullable V>run(transaction, current -> swap(current, key, value), Index::same);
  }

  private @Nullable V swap(Transaction transaction, Object key, @Nullable V value) {
    int hash = Table.hash(key);
    while (true) {
      Entry entry = value == null ? find(transaction, key, hash) : directory.findOrAdd(key, hash);
      if (entry == null) {
        return null;
      }
      // A new cell is left empty if the read conflicts.
      if (value == null || entry.glance() == null) {
        Reclamation.schedule(transaction, directory, entry);
      }
      Object old = Reads.ref(transaction, entry, WHOLE);
      if (old != Entry.DEAD) {
        write(transaction, entry, old, value);
        return Slots.cast(old);
      }
    }
  }

  private void write(
      Transaction transaction, Entry entry, @Nullable Object old, @Nullable Object value) {
    if (old == null && value == null) {
      return;
    }
    Writes.ref(transaction, entry, WHOLE, value);
    if (old == null || value == null) {
      size.add(transaction, old == null ? 1 : -1);
    }
  }

  /** Returns the key's cell, or null if the attempt now relies on the key's absence. */
  private @Nullable Entry find(Transaction transaction, Object key, int hash) {
    Entry entry = directory.find(key, hash);
    return entry != null ? entry : miss(transaction, key, hash);
  }

  private @Nullable Entry miss(Transaction transaction, Object key, int hash) {
    Absence absence = new Absence(directory, key, hash);
    if (transaction.mayAssume()) {
      if (transaction.accepts(Ghosts.of(hash).word)) {
        transaction.view.relyOn(absence);
        return null;
      }
    } else if (transaction.snapshot() != null || transaction.readsDirectly()) {
      return null; // No cell whose value such an attempt might want is unlinked.
    }
    return OutOfLine.assume(transaction.view, absence) ? null : absence.anchor(transaction);
  }

  public @Nullable V peek(Object key) {
    Entry entry = directory.find(key, Table.hash(key));
    Object value = entry == null ? null : Slots.peekRef(entry, WHOLE);
    return value == Entry.DEAD ? null : Slots.cast(value);
  }

  public int size(Handle handle) {
    return (int) Math.min(Integer.MAX_VALUE, size.sum(handle));
  }

  /** Returns all the mappings. Any later insertion or removal by another is a conflict. */
  public List<Map.Entry<K, V>> entries(Handle handle) {
    return Compound.<List<Map.Entry<K, V>>>run(
        Transaction.of(handle), this::scan, Index::sameEntries);
  }

  private List<Map.Entry<K, V>> scan(Transaction transaction) {
    long expected = size.readStripes(transaction);
    List<Map.Entry<K, V>> found = new ArrayList<>(Math.toIntExact(expected));
    directory.forEach(
        entry -> {
          Object value = Reads.ref(transaction, entry, WHOLE);
          if (value != null && value != Entry.DEAD) {
            found.add(new SimpleImmutableEntry<>(Slots.<K>cast(entry.key), Slots.<V>cast(value)));
          }
        });
    if (found.size() != expected) {
      transaction.view.culprit = size;
      throw transaction.conflict(); // A cell was emptied and unlinked before the scan came to it.
    }
    return found;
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
}
