package dev.entente.store;

import static java.util.Objects.requireNonNull;

import dev.entente.TLong;
import dev.entente.TVar;
import dev.entente.collection.TMap;
import dev.entente.collection.TQueue;
import dev.entente.collection.TSet;
import dev.entente.collection.TSortedMap;
import dev.entente.store.sqlite.SqliteStorage;
import dev.entente.store.storage.Rows;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Hands out variables and collections by name, whose contents survive a crash. They are the
 * library's ordinary types, and a transaction that writes them is on the disk when it returns.
 *
 * <pre>{@code
 * try (Store store = Store.open(Path.of("data"))) {
 *   TMap<String, Long> balances = store.map("balances", String.class, Long.class);
 *   atomically(tx -> balances.merge(tx, "ann", 30L, Long::sum));
 * }
 * }</pre>
 *
 * <p>All of a store's data is held in memory as well. Asking for a name the first time makes the
 * collection, at once and whatever becomes of a transaction around the call. Asking again returns
 * the same object, and asking for it as another kind or with other types throws {@link
 * StoreException}.
 *
 * <p>A commit whose value cannot be stored throws {@link StoreException}, and has no effect. So
 * does any use of the collections but {@code peek}, once the store is closed or has had an I/O
 * error. One transaction may write only one store. Only this library may implement this interface.
 */
public interface Store extends AutoCloseable {
  /**
   * Opens the store in a folder, and makes both if need be.
   *
   * @throws StoreException if the store is open already, in any process, or is damaged
   */
  static Store open(Path folder) {
    return open(folder, StoreOptions.defaults());
  }

  /** Like {@link #open(Path)} with other options. */
  static Store open(Path folder, StoreOptions options) {
    requireNonNull(folder, "folder");
    requireNonNull(options, "options");
    Rows rows = new Rows();
    return new OpenStore(SqliteStorage.open(folder, options.mayCreate(), rows), rows);
  }

  /**
   * Returns a variable. It has the initial value, which may be null, only when it is first made.
   */
  <T extends @Nullable Object> TVar<T> variable(String name, Class<T> type, T initial);

  /** Like {@link #variable(String, Class, Object)} with a codec. */
  <T extends @Nullable Object> TVar<T> variable(String name, Codec<T> codec, T initial);

  /** Returns a number. It has the initial value only when it is first made. */
  TLong counter(String name, long initial);

  /** Returns a hash map. Keys are strings, numbers, enums, UUIDs, or records of those. */
  <K, V> TMap<K, V> map(String name, Class<K> keys, Class<V> values);

  /** Like {@link #map(String, Class, Class)} with codecs. */
  <K, V> TMap<K, V> map(String name, Codec<K> keys, Codec<V> values);

  /** Returns a map in its keys' natural order. */
  <K extends Comparable<? super K>, V> TSortedMap<K, V> sortedMap(
      String name, Class<K> keys, Class<V> values);

  /** Like {@link #sortedMap(String, Class, Class)} with codecs. */
  <K extends Comparable<? super K>, V> TSortedMap<K, V> sortedMap(
      String name, Codec<K> keys, Codec<V> values);

  /** Returns a set, whose elements are of the types that a map's keys may be. */
  <E> TSet<E> set(String name, Class<E> elements);

  /** Like {@link #set(String, Class)} with a codec. */
  <E> TSet<E> set(String name, Codec<E> elements);

  /** Returns an unbounded queue. Whether it is closed is stored too. */
  <E> TQueue<E> queue(String name, Class<E> elements);

  /** Like {@link #queue(String, Class)} with a codec. */
  <E> TQueue<E> queue(String name, Codec<E> elements);

  /**
   * Returns a bounded queue. The capacity is not stored, so it may differ from the last time that
   * the store was open.
   *
   * @throws StoreException if the queue has more items than that
   */
  <E> TQueue<E> queue(String name, Class<E> elements, int capacity);

  /** Like {@link #queue(String, Class, int)} with a codec. */
  <E> TQueue<E> queue(String name, Codec<E> elements, int capacity);

  /**
   * Copies the store into a folder that is new or empty, while transactions go on. The copy is a
   * store with one state of this one, which includes every commit that had returned before the
   * call.
   */
  void backup(Path folder);

  /** Returns the counts since the store was opened. */
  StoreStats stats();

  /**
   * Stores the commits that are under way, and ends every wait on the store with {@link
   * StoreException}. Closing it again does nothing.
   */
  @Override
  void close();
}
