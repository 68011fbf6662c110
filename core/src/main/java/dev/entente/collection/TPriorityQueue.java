package dev.entente.collection;

import static java.util.Objects.requireNonNull;

import dev.entente.TVar;
import dev.entente.Txn;
import dev.entente.engine.Gate;
import dev.entente.engine.Names;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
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
  private final TVar<State<E>> state = TVar.of(new State<>(null, 0, 0));
  private final Gate takers =
      new Gate(state, null) {
        @Override
        protected boolean isOpen(long bits, @Nullable Object content, @Nullable Object unused) {
          return content instanceof State<?> current && current.heap != null;
        }
      };

  private record State<E>(@Nullable Heap<E> heap, int size, long nextTicket) {}

  private TPriorityQueue(Comparator<? super E> order) {
    this.order = order;
  }

  /** Makes an empty queue for items in their natural order. */
  public static <E extends Comparable<? super E>> TPriorityQueue<E> create() {
    return new TPriorityQueue<>(Comparator.<E>naturalOrder());
  }

  /** Makes an empty queue. The comparator runs inside transactions, so it must be pure. */
  public static <E> TPriorityQueue<E> create(Comparator<? super E> order) {
    return new TPriorityQueue<>(requireNonNull(order, "order"));
  }

  /** Names this queue, as {@link TVar#named} does, and returns it. */
  public TPriorityQueue<E> named(String name) {
    Names.give(this, name);
    state.named(name);
    return this;
  }

  /** Adds an item. */
  public void put(Txn tx, E item) {
    requireNonNull(item, "item");
    State<E> old = state.get(tx);
    Heap<E> heap = Heap.merge(old.heap, new Heap<>(item, old.nextTicket), order);
    state.set(tx, new State<>(heap, old.size + 1, old.nextTicket + 1));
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
    state.update(tx, old -> new State<>(heap.withoutLeast(order), old.size - 1, old.nextTicket));
    return heap.least;
  }

  /**
   * Is {@link #take}, but returns null once the call has {@linkplain Txn#retryFor waited} so long.
   */
  public @Nullable E poll(Txn tx, Duration limit) {
    return Waits.forItem(tx, requireNonNull(limit, "limit"), poll(tx));
  }

  /** Returns the least item without removing it, or null if there is none. */
  public @Nullable E peek(Txn tx) {
    Heap<E> heap = heap(tx);
    return heap == null ? null : heap.least;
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
    return takers.turnsAway(tx) ? null : state.get(tx).heap;
  }

  /** Shows the name, and nothing that would take a transaction to read. */
  @Override
  public String toString() {
    return Names.label(this, "TPriorityQueue");
  }
}
