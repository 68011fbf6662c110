package dev.entente.store;

import static java.util.Objects.requireNonNull;

import dev.entente.TLong;
import dev.entente.TVar;
import dev.entente.collection.TMap;
import dev.entente.collection.TQueue;
import dev.entente.collection.TSet;
import dev.entente.collection.TSortedMap;
import dev.entente.engine.cell.Slots;
import dev.entente.store.storage.CatalogEntry;
import dev.entente.store.storage.Kind;
import dev.entente.store.storage.Rows;
import dev.entente.store.storage.Storage;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A store over any {@link Storage}: it keeps the names, and builds each collection on first use.
 */
final class OpenStore implements Store {
  private static final String ANY_TYPE = "a codec";

  private final Map<Class<?>, Codec<?>> codecs = new ConcurrentHashMap<>();
  private final Map<Codec<?>, Object> types = new ConcurrentHashMap<>();
  private final Storage storage;
  private final StoreObserver observer;
  private final Journal journal;

  /** Keeps threads that ask for a collection at once from each building a copy of it. */
  private final ReentrantLock decoding = new ReentrantLock();

  /** Orders handing out and closing. It is held across I/O, but never across user code. */
  private final ReentrantLock lock = new ReentrantLock();

  private final Rows rows;

  /** The collections that existed when the store was opened. */
  private final Map<String, CatalogEntry> catalog;

  private final Map<String, Handed> handed = new ConcurrentHashMap<>();
  private final AtomicInteger lastId = new AtomicInteger();
  private boolean closed;

  /** A collection, and the arguments that it was asked for with. */
  private record Handed(Kind kind, List<Object> arguments, Object collection) {}

  OpenStore(Storage storage, Rows rows) {
    this.storage = storage;
    this.rows = rows;
    try {
      this.catalog = CatalogEntry.readAll(rows);
    } catch (RuntimeException e) {
      storage.close();
      throw e;
    }
    lastId.set(catalog.values().stream().mapToInt(CatalogEntry::id).max().orElse(0));
    this.observer = new StoreObserver(storage);
    this.journal = observer.journal;
  }

  @Override
  public <T extends @Nullable Object> TVar<T> variable(String name, Class<T> type, T initial) {
    return variable(name, json(type, "type"), initial);
  }

  @Override
  public <T extends @Nullable Object> TVar<T> variable(String name, Codec<T> codec, T initial) {
    return get(
        name,
        Kind.VARIABLE,
        List.of(typeOf(codec, "codec")),
        loader -> loader.variable(codec, initial));
  }

  @Override
  public TLong counter(String name, long initial) {
    return get(name, Kind.COUNTER, List.of(), loader -> loader.counter(initial));
  }

  @Override
  public <K, V> TMap<K, V> map(String name, Class<K> keys, Class<V> values) {
    return map(name, json(keys, "keys"), json(values, "values"));
  }

  @Override
  public <K, V> TMap<K, V> map(String name, Codec<K> keys, Codec<V> values) {
    return get(
        name,
        Kind.MAP,
        List.of(typeOf(keys, "keys"), typeOf(values, "values")),
        loader -> loader.map(keys, values));
  }

  @Override
  public <K extends Comparable<? super K>, V> TSortedMap<K, V> sortedMap(
      String name, Class<K> keys, Class<V> values) {
    return sortedMap(name, json(keys, "keys"), json(values, "values"));
  }

  @Override
  public <K extends Comparable<? super K>, V> TSortedMap<K, V> sortedMap(
      String name, Codec<K> keys, Codec<V> values) {
    return get(
        name,
        Kind.SORTED_MAP,
        List.of(typeOf(keys, "keys"), typeOf(values, "values")),
        loader -> loader.sortedMap(keys, values));
  }

  @Override
  public <E> TSet<E> set(String name, Class<E> elements) {
    return set(name, json(elements, "elements"));
  }

  @Override
  public <E> TSet<E> set(String name, Codec<E> elements) {
    return get(
        name, Kind.SET, List.of(typeOf(elements, "elements")), loader -> loader.set(elements));
  }

  @Override
  public <E> TQueue<E> queue(String name, Class<E> elements) {
    return queue(name, json(elements, "elements"));
  }

  @Override
  public <E> TQueue<E> queue(String name, Codec<E> elements) {
    return get(
        name,
        Kind.QUEUE,
        List.of(typeOf(elements, "elements")),
        loader -> loader.queue(elements, OptionalInt.empty()));
  }

  @Override
  public <E> TQueue<E> queue(String name, Class<E> elements, int capacity) {
    return queue(name, json(elements, "elements"), capacity);
  }

  @Override
  public <E> TQueue<E> queue(String name, Codec<E> elements, int capacity) {
    if (capacity < 1) {
      throw new IllegalArgumentException("The capacity must be at least 1, but it is " + capacity);
    }
    return get(
        name,
        Kind.QUEUE,
        List.of(typeOf(elements, "elements"), "capacity " + capacity),
        loader -> loader.queue(elements, OptionalInt.of(capacity)));
  }

  private <T extends @Nullable Object> Codec<T> json(Class<T> type, String argument) {
    return Slots.cast(codecs.computeIfAbsent(requireNonNull(type, argument), this::newCodec));
  }

  private Codec<?> newCodec(Class<?> type) {
    Codec<?> codec = Codec.json(type);
    types.put(codec, type);
    return codec;
  }

  /** Returns the class that a codec was made for here. The caller's own could be for any. */
  private Object typeOf(Codec<?> codec, String argument) {
    return types.getOrDefault(requireNonNull(codec, argument), ANY_TYPE);
  }

  private static boolean agree(List<Object> first, List<Object> later) {
    return first.size() == later.size()
        && IntStream.range(0, first.size())
            .allMatch(
                i ->
                    first.get(i).equals(later.get(i))
                        || first.get(i).equals(ANY_TYPE)
                        || later.get(i).equals(ANY_TYPE));
  }

  private <C> C get(
      String name, Kind kind, List<Object> arguments, Function<Loader, Loaded<C>> build) {
    journal.requireOpen();
    Handed found = handed.get(requireNonNull(name, "name"));
    if (found == null) {
      // Decoding may wait for a class's initializer, which therefore must not wait for decoding.
      ReentrantLock turn = isInInitializer() ? new ReentrantLock() : decoding;
      turn.lock();
      try {
        found = handed.get(name);
        if (found == null) {
          found = load(name, kind, arguments, build);
        }
      } finally {
        turn.unlock();
      }
    }
    requireKind(name, found.kind.label(), kind);
    if (!agree(found.arguments, arguments)) {
      throw new StoreException(
          "The %s \"%s\" is in use with %s, so it cannot be had with %s"
              .formatted(kind.label(), name, found.arguments, arguments));
    }
    return Slots.cast(found.collection);
  }

  private static boolean isInInitializer() {
    return StackWalker.getInstance(StackWalker.Option.SHOW_HIDDEN_FRAMES)
        .walk(frames -> frames.anyMatch(frame -> frame.getMethodName().equals("<clinit>")));
  }

  private <C> Handed load(
      String name, Kind kind, List<Object> arguments, Function<Loader, Loaded<C>> build) {
    CatalogEntry known = catalog.get(name);
    CatalogEntry entry =
        known != null ? known : new CatalogEntry(lastId.incrementAndGet(), kind.label());
    requireKind(name, entry.kind(), kind);
    Loader loader = new Loader(name, entry.id(), rows);
    Loaded<C> loaded = build.apply(loader);
    lock.lock();
    try {
      journal.requireOpen();
      Handed meanwhile = handed.get(name); // An initializer may have asked for the same name.
      if (meanwhile != null) {
        return meanwhile;
      }
      if (known == null) {
        loader.edits.add(entry.toEdit(name));
      }
      if (!loader.edits.isEmpty()) {
        journal.store(loader.edits);
      }
      rows.forget(entry.id());
      observer.bind(loaded.binding());
      Handed made = new Handed(kind, arguments, loaded.collection());
      handed.put(name, made);
      return made;
    } finally {
      lock.unlock();
    }
  }

  private static void requireKind(String name, String stored, Kind wanted) {
    if (!stored.equals(wanted.label())) {
      throw new StoreException(
          "\"%s\" is a %s, so it cannot be had as a %s. Use another name."
              .formatted(name, stored, wanted.label()));
    }
  }

  @Override
  public void backup(Path folder) {
    requireNonNull(folder, "folder");
    journal.requireOpen();
    storage.backup(folder);
  }

  @Override
  public StoreStats stats() {
    return journal.stats(storage.bytes());
  }

  @Override
  public void close() {
    journal.close();
    lock.lock();
    try {
      if (!closed) {
        closed = true;
        rows.clear();
        handed.clear();
        storage.close();
      }
    } finally {
      lock.unlock();
    }
  }

  @Override
  public String toString() {
    return "Store[" + storage.location() + "]";
  }
}
