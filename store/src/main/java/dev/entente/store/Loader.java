package dev.entente.store;

import dev.entente.TLong;
import dev.entente.TVar;
import dev.entente.collection.TMap;
import dev.entente.collection.TQueue;
import dev.entente.collection.TSet;
import dev.entente.collection.TSortedMap;
import dev.entente.engine.cell.Slots;
import dev.entente.engine.parts.Layout;
import dev.entente.engine.parts.Layouts;
import dev.entente.store.storage.Edit;
import dev.entente.store.storage.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds one collection from its rows, and notes the edits that those rows need. */
final class Loader {
  private static final Codec<Long> NUMBERS = Codec.json(Long.class);
  private static final Codec<Boolean> TRUTHS = Codec.json(Boolean.class);

  private final String name;
  private final int id;
  private final Rows rows;

  /** To be stored before the collection is used: a first value, or rows in their present form. */
  final List<Edit> edits = new ArrayList<>();

  Loader(String name, int id, Rows rows) {
    this.name = name;
    this.id = id;
    this.rows = rows;
  }

  <T extends @Nullable Object> Loaded<TVar<T>> variable(Codec<T> codec, T initial) {
    TVar<T> variable = TVar.of(onlyValue(codec, initial)).named(name);
    return new Loaded<>(variable, new ScalarBinding<>(variable, name, id, codec));
  }

  Loaded<TLong> counter(long initial) {
    TLong counter = TLong.of(onlyValue(NUMBERS, initial)).named(name);
    return new Loaded<>(counter, new ScalarBinding<>(counter, name, id, NUMBERS));
  }

  private <T extends @Nullable Object> T onlyValue(Codec<T> codec, T initial) {
    List<T> found = new ArrayList<>();
    rows.forEach(
        id,
        (bytes, key, keyLength, value, valueLength) ->
            found.add(value(codec, () -> ScalarBinding.KEY, bytes, value, valueLength)));
    if (!found.isEmpty()) {
      return found.get(0);
    }
    edits.add(new Edit(id, ScalarBinding.KEY, codec.encode(name, initial)));
    return initial;
  }

  <K, V> Loaded<TMap<K, V>> map(Codec<K> keys, Codec<V> values) {
    Map.Entry<K, V>[] entries = entries(keys, values);
    return keyed(distinct(() -> TMap.ofEntries(entries)).named(name), keys, values);
  }

  <K extends Comparable<? super K>, V> Loaded<TSortedMap<K, V>> sortedMap(
      Codec<K> keys, Codec<V> values) {
    Map.Entry<K, V>[] entries = entries(keys, values);
    return keyed(distinct(() -> TSortedMap.ofEntries(entries)).named(name), keys, values);
  }

  <E> Loaded<TSet<E>> set(Codec<E> elements) {
    E[] found = Slots.cast(Stream.of(entries(elements, TRUTHS)).map(Map.Entry::getKey).toArray());
    return keyed(distinct(() -> TSet.of(found)).named(name), elements, TRUTHS);
  }

  private <C, K, V> Loaded<C> keyed(C collection, Codec<K> keys, Codec<V> values) {
    return new Loaded<>(
        collection,
        new CollectionBinding(
            Layouts.of(collection),
            id,
            key -> keys.encodeKey(name, Slots.<K>cast(key)),
            (key, value) -> values.encode(name, Slots.<V>cast(value))));
  }

  /** Makes an unbounded queue if the capacity is empty. */
  <E> Loaded<TQueue<E>> queue(Codec<E> elements, OptionalInt capacity) {
    List<Map.Entry<Long, E>> items = new ArrayList<>();
    boolean[] closed = {false};
    rows.forEach(
        id,
        (bytes, key, keyLength, value, valueLength) -> {
          long number = present(NUMBERS.decode(name, bytes, key, keyLength));
          if (number == Layout.CLOSED) {
            closed[0] = true;
          } else {
            items.add(
                Map.entry(
                    number,
                    present(
                        value(
                            elements,
                            () -> NUMBERS.encodeKey(name, number),
                            bytes,
                            value,
                            valueLength))));
          }
        });
    items.sort(Map.Entry.comparingByKey());
    if (items.size() > capacity.orElse(Integer.MAX_VALUE)) {
      throw new StoreException(
          "The queue \"%s\" has %d items, which do not fit in a capacity of %d. Open it with more room."
              .formatted(name, items.size(), capacity.getAsInt()));
    }
    List<E> ordered = items.stream().map(Map.Entry::getValue).toList();
    TQueue<E> queue =
        capacity.isPresent() ? TQueue.copyOf(ordered, capacity.getAsInt()) : TQueue.copyOf(ordered);
    Layout layout = Layouts.of(queue.named(name));
    if (closed[0]) {
      layout.seedClosed();
    }
    ItemNumbers numbers = new ItemNumbers(items.stream().mapToLong(Map.Entry::getKey).toArray());
    return new Loaded<>(
        queue,
        new CollectionBinding(
            layout,
            id,
            key -> NUMBERS.encodeKey(name, numbers.stored((Long) key)),
            (key, value) ->
                key.equals(Layout.CLOSED)
                    ? TRUTHS.encode(name, true)
                    : elements.encode(name, Slots.<E>cast(value))));
  }

  private <K, V> Map.Entry<K, V>[] entries(Codec<K> keys, Codec<V> values) {
    keys.requireKeyType(name);
    List<Map.Entry<K, V>> entries = new ArrayList<>();
    List<Edit> removals = new ArrayList<>();
    rows.forEach(
        id,
        (bytes, key, keyLength, value, valueLength) -> {
          K decoded = present(keys.decode(name, bytes, key, keyLength));
          byte[] canonical = keys.encodeKey(name, decoded);
          if (!Arrays.equals(canonical, 0, canonical.length, bytes, key, key + keyLength)) {
            // Its class has changed, or it was imported. A later commit would miss the row.
            removals.add(new Edit(id, Arrays.copyOfRange(bytes, key, key + keyLength), null));
            edits.add(
                new Edit(id, canonical, Arrays.copyOfRange(bytes, value, value + valueLength)));
          }
          entries.add(
              Map.entry(
                  decoded, present(value(values, () -> canonical, bytes, value, valueLength))));
        });
    edits.addAll(0, removals);
    return Slots.cast(entries.toArray(new Map.Entry<?, ?>[0]));
  }

  /** Decodes a value, and stores it again if an upgrade has changed it. */
  private <V extends @Nullable Object> V value(
      Codec<V> codec, Supplier<byte[]> key, byte[] bytes, int offset, int length) {
    V value = Slots.cast(codec.decode(name, bytes, offset, length));
    if (codec.upgrades()) {
      byte[] upgraded = codec.encode(name, value);
      if (!Arrays.equals(upgraded, 0, upgraded.length, bytes, offset, offset + length)) {
        edits.add(new Edit(id, key.get(), upgraded));
      }
    }
    return value;
  }

  private <T> T present(@Nullable T decoded) {
    if (decoded == null) {
      throw new StoreException(
          "The collection \""
              + name
              + "\" has a stored null, which only a variable can hold. Replace it by an upgrade function.");
    }
    return decoded;
  }

  private <C> C distinct(Supplier<C> factory) {
    try {
      return factory.get();
    } catch (IllegalArgumentException e) {
      throw new StoreException(
          "Two stored keys of \""
              + name
              + "\" are now equal. Tell them apart by an upgrade function. "
              + e.getMessage(),
          e);
    }
  }
}
