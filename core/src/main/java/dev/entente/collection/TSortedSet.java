package dev.entente.collection;

import static java.util.Objects.requireNonNull;

import dev.entente.Txn;
import dev.entente.engine.diagnostics.Names;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A set in the order of its elements. It is the keys of a {@link TSortedMap}, with the same
 * promises and costs: up to 32 neighbouring elements share a page, which is the unit of conflict.
 *
 * @param <E> the type of the elements
 */
public final class TSortedSet<E> {
  private final TSortedMap<E, Boolean> map;

  TSortedSet(@Nullable Comparator<? super E> comparator, int pageCapacity, Collection<E> initial) {
    map = new TSortedMap<>(this, comparator, pageCapacity, Elements.asMappings(initial));
  }

  /** Makes an empty set in the elements' natural order, inside a transaction or outside. */
  public static <E extends Comparable<? super E>> TSortedSet<E> create() {
    return new TSortedSet<>(null, PageTree.CAPACITY, List.of());
  }

  /** Makes an empty set in the comparator's order. Elements that it finds equal are the same. */
  public static <E> TSortedSet<E> create(Comparator<? super E> comparator) {
    return new TSortedSet<>(requireNonNull(comparator, "comparator"), PageTree.CAPACITY, List.of());
  }

  /**
   * Like {@link #copyOf(Collection)} for the arguments, which must differ, as those of {@link
   * Set#of} must.
   *
   * @throws IllegalArgumentException if an element is given twice
   */
  @SafeVarargs
  @SuppressWarnings("varargs") // the array is only read
  public static <E extends Comparable<? super E>> TSortedSet<E> of(E... elements) {
    return new TSortedSet<>(
        null, PageTree.CAPACITY, Arrays.asList(requireNonNull(elements, "elements")));
  }

  /**
   * Makes a set of the distinct elements, in their natural order whatever order they come in. It
   * runs no transaction: they are initial values, which no rollback undoes.
   */
  public static <E extends Comparable<? super E>> TSortedSet<E> copyOf(
      Collection<? extends E> elements) {
    return distinct(elements, null);
  }

  /**
   * Like {@link #copyOf(Collection)} in the comparator's order. Of equal elements, the first stays.
   */
  public static <E> TSortedSet<E> copyOf(
      Collection<? extends E> elements, Comparator<? super E> comparator) {
    return distinct(elements, requireNonNull(comparator, "comparator"));
  }

  private static <E> TSortedSet<E> distinct(
      Collection<? extends E> elements, @Nullable Comparator<? super E> comparator) {
    Set<E> distinct = new TreeSet<>(comparator);
    distinct.addAll(Elements.copyOf(elements));
    return new TSortedSet<>(comparator, PageTree.CAPACITY, distinct);
  }

  /** Names this set, as {@link dev.entente.TVar#named} does, and returns it. */
  public TSortedSet<E> named(String name) {
    return Names.give(this, name);
  }

  /** Returns the comparator, or null if the set is in the elements' natural order. */
  public @Nullable Comparator<? super E> comparator() {
    return map.comparator();
  }

  /** Whether the element is present. A retry can wait for it to come or to go. */
  public boolean contains(Txn tx, E element) {
    return map.containsKey(tx, requireNonNull(element, "element"));
  }

  /** Adds the element, and returns whether it was absent. If not, this only reads. */
  public boolean add(Txn tx, E element) {
    return Elements.add(tx, map, element, true);
  }

  /** Adds each element, or none if it throws, as for a null. Returns whether any was absent. */
  public boolean addAll(Txn tx, Collection<? extends E> elements) {
    return Elements.addAll(tx, map, elements, true);
  }

  /** Removes the element, and returns whether it was present. */
  public boolean remove(Txn tx, E element) {
    return map.remove(tx, requireNonNull(element, "element")) != null;
  }

  /** Returns the number of elements. From here on, any other's change to the set is a conflict. */
  public int size(Txn tx) {
    return map.size(tx);
  }

  /** Whether the set has no element. Only a change to the answer is a conflict. */
  public boolean isEmpty(Txn tx) {
    return map.isEmpty(tx);
  }

  /** Removes every element. */
  public void clear(Txn tx) {
    map.clear(tx);
  }

  /**
   * Returns the least element.
   *
   * @throws NoSuchElementException if the set is empty
   */
  public E first(Txn tx) {
    return Elements.require(map.firstEntry(tx));
  }

  /**
   * Returns the greatest element.
   *
   * @throws NoSuchElementException if the set is empty
   */
  public E last(Txn tx) {
    return Elements.require(map.lastEntry(tx));
  }

  /** Removes and returns the least element, or returns null if the set is empty. */
  public @Nullable E pollFirst(Txn tx) {
    return Slice.keyOf(map.pollFirstEntry(tx));
  }

  /** Removes and returns the greatest element, or returns null if the set is empty. */
  public @Nullable E pollLast(Txn tx) {
    return Slice.keyOf(map.pollLastEntry(tx));
  }

  /** Returns the greatest element less than this one, or null. */
  public @Nullable E lower(Txn tx, E element) {
    return map.lowerKey(tx, requireNonNull(element, "element"));
  }

  /** Returns the greatest element at or below this one, or null. */
  public @Nullable E floor(Txn tx, E element) {
    return map.floorKey(tx, requireNonNull(element, "element"));
  }

  /** Returns the least element at or above this one, or null. */
  public @Nullable E ceiling(Txn tx, E element) {
    return map.ceilingKey(tx, requireNonNull(element, "element"));
  }

  /** Returns the least element greater than this one, or null. */
  public @Nullable E higher(Txn tx, E element) {
    return map.higherKey(tx, requireNonNull(element, "element"));
  }

  /** Passes each element to an action, least first, as the set stood before the first of them. */
  public void forEach(Txn tx, Consumer<? super E> action) {
    requireNonNull(action, "action");
    map.forEach(tx, (element, present) -> action.accept(element));
  }

  /** Copies the elements into an unmodifiable list, least first. */
  public List<E> toList(Txn tx) {
    return map.keys(tx);
  }

  /** Like {@link #scan(Txn, KeyRange)} for the whole set. */
  public Stream<E> scan(Txn tx) {
    return scan(tx, KeyRange.all());
  }

  /**
   * Returns a lazy stream of the elements in a range, least first, as {@link TSortedMap#scan(Txn,
   * KeyRange)} does of entries. Consume it inside the body.
   *
   * @throws IllegalArgumentException if the range's low bound is greater than its high one
   */
  public Stream<E> scan(Txn tx, KeyRange<? extends E> range) {
    return map.scan(tx, range).map(Map.Entry::getKey);
  }

  /** Like {@link #scan(Txn)}, greatest first. */
  public Stream<E> scanDescending(Txn tx) {
    return scanDescending(tx, KeyRange.all());
  }

  /** Like {@link #scan(Txn, KeyRange)} over the same elements, greatest first. */
  public Stream<E> scanDescending(Txn tx, KeyRange<? extends E> range) {
    return map.scanDescending(tx, range).map(Map.Entry::getKey);
  }

  /** Whether the element is in the last committed state. It is never part of a transaction. */
  public boolean peek(E element) {
    return map.peek(requireNonNull(element, "element")) != null;
  }

  /**
   * Returns a view in which each call is one transaction, or joins the caller's. Its iterators
   * fetch a few elements at a time, as those of {@link TSortedMap#asMap} do.
   */
  public NavigableSet<E> asSet() {
    return map.keysAdding(true);
  }

  /** Shows the name, and nothing that would take a transaction to read. */
  @Override
  public String toString() {
    return Names.label(this, "TSortedSet");
  }
}
