package dev.entente.collection;

import static dev.entente.Stm.atomicallyGet;
import static java.util.Objects.requireNonNull;

import dev.entente.Txn;
import dev.entente.engine.diagnostics.Names;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A hash set in which operations on different elements never conflict. It is the keys of a {@link
 * TMap}, with the same promises and costs.
 *
 * @param <E> the type of the elements
 */
public final class TSet<E> {
  private final TMap<E, Boolean> map;

  private TSet(Collection<E> initial) {
    map =
        new TMap<>(
            this,
            initial.stream()
                .map(element -> Map.entry(requireNonNull(element, "element"), true))
                .toList());
  }

  /** Makes an empty set, inside a transaction or outside. */
  public static <E> TSet<E> create() {
    return new TSet<>(List.of());
  }

  /**
   * Is {@link #copyOf} for the arguments, which must differ, as those of {@link Set#of} must.
   *
   * @throws IllegalArgumentException if an element is given twice
   */
  @SafeVarargs
  @SuppressWarnings("varargs") // the array is only read
  public static <E> TSet<E> of(E... elements) {
    return new TSet<>(Arrays.asList(elements));
  }

  /**
   * Makes a set of the distinct elements. It runs no transaction: they are initial values, which no
   * rollback undoes.
   */
  public static <E> TSet<E> copyOf(Collection<? extends E> elements) {
    return new TSet<>(new HashSet<>(List.copyOf(elements)));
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
    return map.putIfAbsent(tx, requireNonNull(element, "element"), true) == null;
  }

  /** Adds each element, or none if it throws, as for a null. Returns whether any was absent. */
  public boolean addAll(Txn tx, Collection<? extends E> elements) {
    List<E> batch = List.copyOf(elements);
    return Blocks.getOrUndo(
        tx,
        same -> {
          boolean changed = false;
          for (E element : batch) {
            changed |= add(tx, element);
          }
          return changed;
        });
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

  /** Whether the element is in the last committed state. It is never part of a transaction. */
  public boolean peek(E element) {
    return map.peek(requireNonNull(element, "element")) != null;
  }

  /**
   * Returns a view in which each call is one transaction, or joins the caller's. Its iterators go
   * over a copy, as those of {@link TMap#asMap} do.
   */
  public Set<E> asSet() {
    return new KeySetView<>(map) {
      @Override
      public boolean add(E element) {
        return atomicallyGet(tx -> TSet.this.add(tx, element));
      }

      @Override
      public boolean addAll(Collection<? extends E> elements) {
        return atomicallyGet(tx -> TSet.this.addAll(tx, elements));
      }
    };
  }

  /** Shows the name, and nothing that would take a transaction to read. */
  @Override
  public String toString() {
    return Names.label(this, "TSet");
  }
}
