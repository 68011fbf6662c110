package dev.entente.collection;

import static java.util.Objects.requireNonNull;

import dev.entente.TLong;
import dev.entente.TVar;
import dev.entente.Txn;
import dev.entente.engine.Gate;
import dev.entente.engine.Names;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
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
  private final Node<E> anchor = new Node<>();

  private final TLong size = TLong.of(0);
  private final Gate takers =
      new Gate(size, null) {
        @Override
        protected boolean isOpen(long count, @Nullable Object ref, @Nullable Object unused) {
          return count > 0;
        }
      };

  private TDeque() {}

  /** Makes an empty deque. */
  public static <E> TDeque<E> create() {
    return new TDeque<>();
  }

  /** Names this deque, as {@link TVar#named} does, and returns it. */
  public TDeque<E> named(String name) {
    Names.give(this, name);
    anchor.next.named(name + ".first");
    anchor.previous.named(name + ".last");
    size.named(name + ".size");
    return this;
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
      join(tx, anchor, first.next.get(tx));
      size.add(tx, -1);
    }
    return first.item;
  }

  /**
   * Is {@link #takeFirst}, but returns null once the call has {@linkplain Txn#retryFor waited} so
   * long.
   */
  public @Nullable E pollFirst(Txn tx, Duration limit) {
    return Waits.forItem(tx, requireNonNull(limit, "limit"), pollFirst(tx));
  }

  /** Removes and returns the last item, or returns null if there is none. */
  public @Nullable E pollLast(Txn tx) {
    Node<E> last = end(tx, anchor.previous);
    if (last != anchor) {
      join(tx, last.previous.get(tx), anchor);
      size.add(tx, -1);
    }
    return last.item;
  }

  /**
   * Is {@link #takeLast}, but returns null once the call has {@linkplain Txn#retryFor waited} so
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

  /** Removes every item, and returns them as {@link #toList} does. It does not wait. */
  public List<E> drain(Txn tx) {
    List<E> items = toList(tx);
    if (!items.isEmpty()) {
      join(tx, anchor, anchor);
      size.set(tx, 0);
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
    return takers.turnsAway(tx) || size.test(tx, count -> count == 0);
  }

  /** Returns the node at one end, or the anchor if there is none. */
  private Node<E> end(Txn tx, TVar<Node<E>> side) {
    return takers.turnsAway(tx) ? anchor : side.get(tx);
  }

  private void insert(Txn tx, E item, Node<E> before, Node<E> after) {
    Node<E> node = new Node<>(item, before, after);
    before.next.set(tx, node);
    after.previous.set(tx, node);
    size.add(tx, 1);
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

  private static final class Node<E> {
    final @Nullable E item;
    final TVar<Node<E>> previous;
    final TVar<Node<E>> next;

    /** Makes the anchor of an empty ring. */
    Node() {
      item = null;
      previous = TVar.of(this);
      next = TVar.of(this);
    }

    Node(E item, Node<E> before, Node<E> after) {
      this.item = item;
      previous = TVar.of(before);
      next = TVar.of(after);
    }
  }
}
