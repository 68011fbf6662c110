package dev.entente.collection;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static java.util.Objects.requireNonNull;

import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A collection with one element for each mapping of a transactional map. Each call is one
 * transaction, but the map decides what an iterator or a stream sees.
 */
abstract class MappingsView<K, V, E> extends AbstractCollection<E> {
  final AbstractTMap<K, V> map;

  MappingsView(AbstractTMap<K, V> map) {
    this.map = map;
  }

  abstract E elementOf(Map.Entry<K, V> mapping);

  /** Returns what the spliterators promise, besides their size. */
  int characteristics() {
    return Spliterator.NONNULL | map.traversalCharacteristics();
  }

  final List<E> copy() {
    return atomicallyGet(map::copyEntries).stream().map(this::elementOf).toList();
  }

  @Override
  public int size() {
    return atomicallyGet(map::size);
  }

  @Override
  public boolean isEmpty() {
    return atomicallyGet(map::isEmpty);
  }

  @Override
  public void clear() {
    atomically(map::clear);
  }

  @Override
  public boolean containsAll(Collection<?> elements) {
    return atomicallyGet(tx -> super.containsAll(elements));
  }

  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    requireNonNull(filter, "filter");
    return atomicallyGet(tx -> super.removeIf(filter));
  }

  @Override
  public boolean removeAll(Collection<?> elements) {
    return atomicallyGet(tx -> super.removeAll(elements));
  }

  @Override
  public boolean retainAll(Collection<?> elements) {
    return atomicallyGet(tx -> super.retainAll(elements));
  }

  @Override
  public Object[] toArray() {
    return copy().toArray();
  }

  @Override
  public <T> T[] toArray(T[] array) {
    return copy().toArray(array);
  }

  @Override
  public Spliterator<E> spliterator() {
    int characteristics = characteristics();
    return (characteristics & Spliterator.CONCURRENT) == 0
        ? Spliterators.spliterator(toArray(), characteristics)
        : Spliterators.spliteratorUnknownSize(iterator(), characteristics);
  }

  @Override
  public void forEach(Consumer<? super E> action) {
    copy().forEach(action);
  }

  @Override
  public String toString() {
    return Listings.of(this, map.source(), "(this Collection)", () -> copy().toString());
  }

  @Override
  public Iterator<E> iterator() {
    Iterator<Map.Entry<K, V>> mappings = map.traverse();
    return new Iterator<>() {
      private @Nullable K removable;

      @Override
      public boolean hasNext() {
        return mappings.hasNext();
      }

      @Override
      public E next() {
        Map.Entry<K, V> mapping = mappings.next();
        removable = mapping.getKey();
        return elementOf(mapping);
      }

      @Override
      public void remove() {
        K key = removable;
        if (key == null) {
          throw new IllegalStateException("Call next() before each remove()");
        }
        atomically(tx -> map.remove(tx, key));
        removable = null;
      }
    };
  }
}
