package dev.entente.collection;

import static dev.entente.Stm.atomicallyGet;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;

/** A view whose elements are distinct, and can each be found without a scan. */
abstract class SetView<K, V, E> extends MappingsView<K, V, E> implements Set<E> {
  SetView(AbstractTMap<K, V> map) {
    super(map);
  }

  @Override
  int characteristics() {
    return super.characteristics() | Spliterator.DISTINCT;
  }

  /** Touches only the given elements, so that it conflicts with no change to another. */
  @Override
  public boolean removeAll(Collection<?> elements) {
    return atomicallyGet(
        tx -> {
          boolean changed = false;
          for (Object element : elements) {
            changed |= element != null && remove(element);
          }
          return changed;
        });
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Set<?> && atomicallyGet(tx -> new HashSet<>(copy()).equals(other));
  }

  @Override
  public int hashCode() {
    return copy().stream().mapToInt(Object::hashCode).sum();
  }
}
