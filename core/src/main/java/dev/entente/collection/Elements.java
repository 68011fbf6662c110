package dev.entente.collection;

import static java.util.Objects.requireNonNull;

import dev.entente.Txn;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Treats a map's keys as the elements of a set. They all have one value, which means nothing. */
final class Elements {
  private Elements() {}

  /** Copies the elements, and refuses a null. */
  static <E> List<E> copyOf(Collection<? extends E> elements) {
    List<E> copy = new ArrayList<>(requireNonNull(elements, "elements"));
    copy.forEach(element -> requireNonNull(element, "element"));
    return copy;
  }

  static <E> List<Map.Entry<E, Boolean>> asMappings(Collection<E> elements) {
    return copyOf(elements).stream().map(element -> Map.entry(element, true)).toList();
  }

  static <E, V> boolean add(Txn tx, AbstractTMap<E, V> map, E element, V value) {
    return map.putIfAbsent(tx, requireNonNull(element, "element"), value) == null;
  }

  /** Adds each element, or none if it throws. Returns whether any was absent. */
  static <E, V> boolean addAll(
      Txn tx, AbstractTMap<E, V> map, Collection<? extends E> elements, V value) {
    List<E> batch = copyOf(elements);
    return Blocks.getOrUndo(
        tx,
        same -> {
          boolean changed = false;
          for (E element : batch) {
            changed |= add(tx, map, element, value);
          }
          return changed;
        });
  }

  /** Returns the key of a set's first or last entry. */
  static <E> E require(Map.@Nullable Entry<E, ?> end) {
    if (end == null) {
      throw new NoSuchElementException("The set is empty");
    }
    return end.getKey();
  }
}
