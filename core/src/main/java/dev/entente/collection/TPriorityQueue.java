package dev.entente.collection;

import static java.util.Objects.requireNonNull;

import dev.entente.Txn;
import dev.entente.engine.diagnostics.Names;
import dev.entente.engine.parts.RefPart;
import dev.entente.engine.run.Initializers;
import dev.entente.engine.waiting.Availability;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An unbounded queue that gives out its least item first, and equal items in order of arrival.
 * Putting and taking need logarithmic time at worst.
 *
 * <p>It is one immutable heap in one variable, so any two changes conflict: keep the transactions
 * that use it short. A new item wakes only the thread that has waited longest.
 *
 * @param <E> the type of the items
 */
public final class TPriorityQueue<E> {
  private final Comparator<? super E> order;
  private final RefPart<State<E>> state;
  private final Availability takers;

  private record State<E>(@Nullable Heap<E> heap, int size, long nextTicket) {
    State<E> with(E item, Comparator<? super E> order) {
      return new State<>(
          Heap.merge(heap, new Heap<>(item, nextTicket), order), size + 1, nextTicket + 1);
    }
  }

  private TPriorityQueue(Comparator<? super E> order, List<E> items) {
    Initializers.noteNewCollection();
    State<E> initial = new State<>(null, 0, 0);
    for (E item : items) {
      initial = initial.with(item, order);
    }
    this.order = order;
    this.state = new RefPart<>(this, "", initial);
    this.takers =
        new Availability(state, null) {
          @Override
          protected boolean isAvailable(
              long bits, @Nullable Object content, @Nullable Object unused) {
            return content instanceof State<?> current && current.heap != null;
          }
        };
  }

  /** Makes an empty queue for items in their natural order. */
  public static <E extends Comparable<? super E>> TPriorityQueue<E> create() {
    return create(Comparator.<E>naturalOrder());
  }

  /** Makes an empty queue. The comparator runs inside transactions, so it must be pure. */
  public static <E> TPriorityQueue<E> create(Comparator<? super E> order) {
    return copyOf(List.of(), order);
  }

  /** Like {@link #copyOf(Collection)} for the arguments. */
  @SafeVarargs
  @SuppressWarnings("varargs") // the array is only read
  public static <E extends Comparable<? super E>> TPriorityQueue<E> of(E... items) {
    return copyOf(Arrays.asList(items));
  }

  /**
   * Makes a queue of the items, in their natural order. It runs no transaction: the items are
   * initial values, which no rollback undoes.
   */
  public static <E extends Comparable<? super E>> TPriorityQueue<E> copyOf(
      Collection<? extends E> items) {
    return copyOf(items, Comparator.<E>naturalOrder());
  }

  /** Like {@link #copyOf(Collection)} in a comparator's order. Equal items keep the order given. */
  public static <E> TPriorityQueue<E> copyOf(
      Collection<? extends E> items, Comparator<? super E> order) {
    return new TPriorityQueue<>(requireNonNull(order, "order"), List.copyOf(items));
  }

  /** Names this queue, as {@link dev.entente.TVar#named} does, and returns it. */
  public TPriorityQueue<E> named(String name) {
    return Names.give(this, name);
  }

  /** Adds an item. */
  public void put(Txn tx, E item) {
    requireNonNull(item, "item");
    state.set(tx, state.get(tx).with(item, order));
  }

  /** Waits for an item, and removes and returns the least. */
  public E take(Txn tx) {
    return Waits.forItem(tx, poll(tx));
  }

  /** Removes and returns the least item, or returns null if there is none. */
  public @Nullable E poll(Txn tx) {
    Heap<E> heap = heap(tx);
    if (heap == null) {
      return null;
    }
    State<E> old = state.get(tx);
    state.set(tx, new State<>(heap.withoutLeast(order), old.size - 1, old.nextTicket));
    return heap.least;
  }

  /**
   * Like {@link #take}, but returns null once the call has {@linkplain Txn#retryFor waited} so
   * long.
   */
  public @Nullable E poll(Txn tx, Duration limit) {
    return Waits.forItem(tx, requireNonNull(limit, "limit"), poll(tx));
  }

  /** Returns the least item without removing it, or null if there is none. */
  public @Nullable E peek(Txn tx) {
    Heap<E> heap = heap(tx);
    return heap == null ? null : heap.least;
  }

  /**
   * Removes an item that equals this one, and returns whether there was one. Of several, it removes
   * the one that would be taken first. It goes by {@code equals}, not by the queue's order, and
   * takes linear time.
   */
  public boolean remove(Txn tx, E item) {
    requireNonNull(item, "item");
    Heap<E> heap = heap(tx);
    List<Heap<E>> singles = Heap.split(heap);
    Heap<E> first = null;
    for (Heap<E> single : singles) {
      if (item.equals(single.least) && (first == null || single.precedes(first, order))) {
        first = single;
      }
    }
    return singles.remove(first) && replace(tx, heap, singles);
  }

  /** See {@link TQueue#removeIf}. The predicate sees the items in no particular order. */
  public boolean removeIf(Txn tx, Predicate<? super E> unwanted) {
    requireNonNull(unwanted, "unwanted");
    Heap<E> heap = heap(tx);
    List<Heap<E>> singles = Heap.split(heap);
    return singles.removeIf(single -> unwanted.test(single.least)) && replace(tx, heap, singles);
  }

  /** Replaces the heap that the application's code has examined with fewer items. Returns true. */
  private boolean replace(Txn tx, @Nullable Heap<E> examined, List<Heap<E>> kept) {
    Heap<E> smaller = Heap.mergeAll(kept, order);
    State<E> old = state.get(tx);
    if (old.heap != examined) {
      throw new ConcurrentModificationException("A test of an item changed its queue");
    }
    state.set(tx, new State<>(smaller, kept.size(), old.nextTicket));
    return true;
  }

  /** Removes every item, and returns them as {@link #toList} does. It does not wait. */
  public List<E> drain(Txn tx) {
    List<E> items = toList(tx);
    if (!items.isEmpty()) {
      state.set(tx, new State<>(null, 0, 0));
    }
    return items;
  }

  /** Returns the items, least first, in an unmodifiable list. */
  public List<E> toList(Txn tx) {
    List<E> items = new ArrayList<>();
    for (Heap<E> heap = heap(tx); heap != null; heap = heap.withoutLeast(order)) {
      items.add(heap.least);
    }
    return Collections.unmodifiableList(items);
  }

  /** Returns the number of items. */
  public int size(Txn tx) {
    return state.get(tx).size;
  }

  /** Whether there is no item. */
  public boolean isEmpty(Txn tx) {
    return heap(tx) == null;
  }

  private @Nullable Heap<E> heap(Txn tx) {
    return takers.isKnownUnavailable(tx) ? null : state.get(tx).heap;
  }

  /** Shows the name, and nothing that would take a transaction to read. */
  @Override
  public String toString() {
    return Names.label(this, "TPriorityQueue");
  }
}
