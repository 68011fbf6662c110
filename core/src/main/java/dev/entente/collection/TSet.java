package dev.entente.collection;

import static java.util.Objects.requireNonNull;

import dev.entente.Txn;
import dev.entente.engine.diagnostics.Names;
import dev.entente.engine.parts.Layouts;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A hash set in which operations on elements with different hash codes never conflict. It is the
 * keys of a {@link TMap}, with the same promises and costs.
 *
 * @param <E> the type of the elements
 */
public final class TSet<E> {
  static {
    Layouts.register(TSet.class, set -> set.map.layout());
  }

  private final TMap<E, Boolean> map;

  private TSet(Collection<E> initial) {
    map = new TMap<>(this, Elements.asMappings(initial));
  }

  /** Makes an empty set, inside a transaction or outside. */
  public static <E> TSet<E> create() {
    return new TSet<>(List.of());
  }

  /**
   * Like {@link #copyOf} for the arguments, which must differ, as those of {@link Set#of} must.
   *
   * @throws IllegalArgumentException if an element is given twice
   */
  @SafeVarargs
  @SuppressWarnings("varargs") // the array is only read
  public static <E> TSet<E> of(E... elements) {
    return new TSet<>(Arrays.asList(requireNonNull(elements, "elements")));
  }

  /**
   * Makes a set of the distinct elements. It runs no transaction: they are initial values, which no
   * rollback undoes.
   */
  public static <E> TSet<E> copyOf(Collection<? extends E> elements) {
    return new TSet<>(new HashSet<>(Elements.copyOf(elements)));
  }

  /** Names this set and its elements, as {@link dev.entente.TVar#named} does, and returns it. */
  public TSet<E> named(String name) {
    return Names.give(this, name);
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

  /** Whether the set has no element. It conflicts with whatever {@link #size} conflicts with. */
  public boolean isEmpty(Txn tx) {
    return map.isEmpty(tx);
  }

  /** Removes every element. */
  public void clear(Txn tx) {
    map.clear(tx);
  }

  /** Passes each element to an action, as the set stood before the first of them. */
  public void forEach(Txn tx, Consumer<? super E> action) {
    requireNonNull(action, "action");
    map.forEach(tx, (element, present) -> action.accept(element));
  }

  /** Copies the elements into an unmodifiable list, in no particular order. */
  public List<E> toList(Txn tx) {
    return map.keys(tx);
  }

  /**
   * Returns a lazy stream of the elements, as {@link TMap#scan} does of entries. Consume it inside
   * the body.
   */
  public Stream<E> scan(Txn tx) {
    return map.scan(tx).map(Map.Entry::getKey);
  }

  /** Whether the element is in the last committed state. It is never part of a transaction. */
  public boolean peek(E element) {
    return map.peek(requireNonNull(element, "element")) != null;
  }

  /**
   * Returns a view in which each call is one transaction, or joins the caller's. Its iterators go
   * over a copy, as those of {@link TMap#asMap} do.
   */
  public Set<E> asSet() {
    return new KeySetView<>(map, true);
  }

  /** Shows the name, and nothing that would take a transaction to read. */
  @Override
  public String toString() {
    return Names.label(this, "TSet");
  }
}
