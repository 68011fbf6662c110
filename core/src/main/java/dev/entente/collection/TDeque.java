package dev.entente.collection;

import static java.util.Objects.requireNonNull;

import dev.entente.Txn;
import dev.entente.engine.diagnostics.Names;
import dev.entente.engine.kernel.Operations;
import dev.entente.engine.parts.LongPart;
import dev.entente.engine.parts.RefPart;
import dev.entente.engine.run.Initializers;
import dev.entente.engine.waiting.Availability;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An unbounded queue with two ends. Every operation on one item takes constant time, and the ends
 * do not conflict with each other while there are more than two items.
 *
 * <p>A new item wakes only the thread that has waited longest, at either end. Where one end is for
 * putting and the other for taking, {@link TQueue} is faster.
 *
 * @param <E> the type of the items
 */
public final class TDeque<E> {
  /** Lies between the last node and the first, and has no item. */
  private final Node<E> anchor;

  private final LongPart size;
  private final Availability takers;

  private TDeque(List<E> items) {
    Initializers.noteNewCollection();
    anchor = new Node<>(null);
    Node<E> last = anchor;
    for (E item : items) {
      Node<E> node = new Node<>(item);
      seedNext(last, node);
      seedPrevious(node, last);
      last = node;
    }
    seedNext(last, anchor);
    seedPrevious(anchor, last);
    size = new LongPart(this, ".size", items.size());
    takers =
        new Availability(size, null) {
          @Override
          protected boolean isAvailable(long count, @Nullable Object ref, @Nullable Object unused) {
            return count > 0;
          }
        };
  }

  /** Makes an empty deque. */
  public static <E> TDeque<E> create() {
    return new TDeque<>(List.of());
  }

  /** Like {@link #copyOf(Collection)} for the arguments. */
  @SafeVarargs
  @SuppressWarnings("varargs") // the array is only read
  public static <E> TDeque<E> of(E... items) {
    return copyOf(Arrays.asList(items));
  }

  /**
   * Makes a deque of the items, from first to last. It runs no transaction: the items are initial
   * values, which no rollback undoes.
   */
  public static <E> TDeque<E> copyOf(Collection<? extends E> items) {
    return new TDeque<>(List.copyOf(items));
  }

  /** Names this deque, as {@link dev.entente.TVar#named} does, and returns it. */
  public TDeque<E> named(String name) {
    return Names.give(this, name);
  }

  /** Adds an item at the front. */
  public void putFirst(Txn tx, E item) {
    requireNonNull(item, "item");
    insert(tx, item, anchor, anchor.next.get(tx));
  }

  /** Adds an item at the back. */
  public void putLast(Txn tx, E item) {
    requireNonNull(item, "item");
    insert(tx, item, anchor.previous.get(tx), anchor);
  }

  /** Waits for an item, and removes and returns the first. */
  public E takeFirst(Txn tx) {
    return Waits.forItem(tx, pollFirst(tx));
  }

  /** Waits for an item, and removes and returns the last. */
  public E takeLast(Txn tx) {
    return Waits.forItem(tx, pollLast(tx));
  }

  /** Removes and returns the first item, or returns null if there is none. */
  public @Nullable E pollFirst(Txn tx) {
    Node<E> first = end(tx, anchor.next);
    if (first != anchor) {
      remove(tx, anchor, first.next.get(tx), first.next);
    }
    return first.item;
  }

  /**
   * Like {@link #takeFirst}, but returns null once the call has {@linkplain Txn#retryFor waited} so
   * long.
   */
  public @Nullable E pollFirst(Txn tx, Duration limit) {
    return Waits.forItem(tx, requireNonNull(limit, "limit"), pollFirst(tx));
  }

  /** Removes and returns the last item, or returns null if there is none. */
  public @Nullable E pollLast(Txn tx) {
    Node<E> last = end(tx, anchor.previous);
    if (last != anchor) {
      remove(tx, last.previous.get(tx), anchor, last.previous);
    }
    return last.item;
  }

  /**
   * Like {@link #takeLast}, but returns null once the call has {@linkplain Txn#retryFor waited} so
   * long.
   */
  public @Nullable E pollLast(Txn tx, Duration limit) {
    return Waits.forItem(tx, requireNonNull(limit, "limit"), pollLast(tx));
  }

  /** Returns the first item without removing it, or null if there is none. */
  public @Nullable E peekFirst(Txn tx) {
    return end(tx, anchor.next).item;
  }

  /** Returns the last item without removing it, or null if there is none. */
  public @Nullable E peekLast(Txn tx) {
    return end(tx, anchor.previous).item;
  }

  /** Removes the first item that equals this one, and returns whether there was one. */
  public boolean remove(Txn tx, E item) {
    requireNonNull(item, "item");
    for (Node<E> node = end(tx, anchor.next); node.item != null; node = node.next.get(tx)) {
      if (item.equals(node.item)) {
        return removeAll(tx, List.of(node));
      }
    }
    return false;
  }

  /** See {@link TQueue#removeIf}. */
  public boolean removeIf(Txn tx, Predicate<? super E> unwanted) {
    requireNonNull(unwanted, "unwanted");
    List<Node<E>> nodes = new ArrayList<>();
    for (Node<E> node = end(tx, anchor.next); node != anchor; node = node.next.get(tx)) {
      nodes.add(node);
    }
    return removeAll(
        tx, nodes.stream().filter(node -> unwanted.test(requireNonNull(node.item))).toList());
  }

  /** Removes nodes that the application's code has chosen, and returns whether there were any. */
  private boolean removeAll(Txn tx, List<Node<E>> nodes) {
    if (nodes.isEmpty()) {
      return false;
    }
    if (nodes.stream().anyMatch(node -> node.previous.get(tx).next.get(tx) != node)) {
      throw Removals.queueChanged();
    }
    Operations.begin(tx);
    for (Node<E> node : nodes) {
      join(tx, node.previous.get(tx), node.next.get(tx));
      node.previous.set(tx, anchor);
      node.next.set(tx, anchor);
    }
    size.add(tx, -nodes.size());
    Operations.end(tx);
    return true;
  }

  /** Removes every item, and returns them as {@link #toList} does. It does not wait. */
  public List<E> drain(Txn tx) {
    List<E> items = toList(tx);
    if (!items.isEmpty()) {
      Operations.begin(tx);
      for (Node<E> node = anchor.next.get(tx); node != anchor; ) {
        Node<E> next = node.next.get(tx);
        node.previous.set(tx, anchor);
        node.next.set(tx, anchor);
        node = next;
      }
      join(tx, anchor, anchor);
      size.set(tx, 0);
      Operations.end(tx);
    }
    return items;
  }

  /** Returns the items from first to last, in an unmodifiable list. */
  public List<E> toList(Txn tx) {
    List<E> items = new ArrayList<>();
    for (Node<E> node = end(tx, anchor.next); node.item != null; node = node.next.get(tx)) {
      items.add(node.item);
    }
    return Collections.unmodifiableList(items);
  }

  /** Returns the number of items. From here on, any change to the deque is a conflict. */
  public int size(Txn tx) {
    return (int) Math.min(size.get(tx), Integer.MAX_VALUE);
  }

  /** Whether there is no item. Only a change to the answer is a conflict. */
  public boolean isEmpty(Txn tx) {
    return takers.isKnownUnavailable(tx) || size.test(tx, count -> count == 0);
  }

  /** Returns the node at one end, or the anchor if there is none. */
  private Node<E> end(Txn tx, RefPart<Node<E>> side) {
    return takers.isKnownUnavailable(tx) ? anchor : side.get(tx);
  }

  private void seedPrevious(Node<E> node, Node<E> previous) {
    node.previous = new RefPart<>(this, node == anchor ? ".last" : ".items", previous);
  }

  private void seedNext(Node<E> node, Node<E> next) {
    node.next = new RefPart<>(this, node == anchor ? ".first" : ".items", next);
  }

  private void insert(Txn tx, E item, Node<E> before, Node<E> after) {
    Node<E> node = new Node<>(item);
    seedPrevious(node, before);
    seedNext(node, after);
    Operations.begin(tx);
    before.next.set(tx, node);
    after.previous.set(tx, node);
    size.add(tx, 1);
    Operations.end(tx);
  }

  /**
   * Removes the node between two others, and clears its pointer to the one that is not the anchor.
   * A dead node in the old generation would otherwise keep every later item alive.
   */
  private void remove(Txn tx, Node<E> before, Node<E> after, RefPart<Node<E>> inward) {
    Operations.begin(tx);
    join(tx, before, after);
    inward.set(tx, anchor);
    size.add(tx, -1);
    Operations.end(tx);
  }

  private void join(Txn tx, Node<E> before, Node<E> after) {
    before.next.set(tx, after);
    after.previous.set(tx, before);
  }

  /** Shows the name, and nothing that would take a transaction to read. */
  @Override
  public String toString() {
    return Names.label(this, "TDeque");
  }

  /** A ring cannot be made at once, so the pointers are seeded later, before others see them. */
  @SuppressWarnings("NullAway.Init")
  private static final class Node<E> {
    final @Nullable E item;
    RefPart<Node<E>> previous;
    RefPart<Node<E>> next;

    Node(@Nullable E item) {
      this.item = item;
    }
  }
}
