package dev.entente.collection;

import static java.util.Objects.requireNonNull;

import dev.entente.Txn;
import dev.entente.collection.Link.Node;
import dev.entente.engine.kernel.Operations;
import dev.entente.engine.waiting.Availability;
import java.lang.ref.Reference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The consuming end of a chain of {@link Link}s. It only ever moves forward, and while there is an
 * item it touches nothing that a producer writes.
 *
 * @param <E> the type of the items
 */
final class Cursor<E> {
  /**
   * A cursor with the chain to itself cuts it this often. Otherwise one dead link in the old
   * generation would make every young collection copy all the items that have passed since.
   */
  private static final int CUT_EVERY = 64;

  final End<E> head;

  /** Whether no other cursor shares the chain, so that this one may cut it. */
  private final boolean alone;

  private final Tail<E> tail;

  /** Whether a taker can stop waiting: there is an item, or there will never be one. */
  private final Availability takers;

  Cursor(End<E> head, Tail<E> tail, boolean alone) {
    this.alone = alone;
    this.head = head;
    this.tail = tail;
    this.takers =
        new Availability(tail, head) {
          @Override
          protected boolean isAvailable(long bits, @Nullable Object end, @Nullable Object front) {
            return Link.of(end).sequence > Front.departedOf(front) || Link.of(end).isClosed();
          }
        };
  }

  @Nullable E peek(Txn tx) {
    Node<E> first = first(tx);
    return first == null ? null : first.item;
  }

  @Nullable E poll(Txn tx) {
    return isKnownEmptyAndOpen(tx) ? null : removeFirst(tx);
  }

  /** Like {@link #poll}, but throws if the chain is closed and has no item left. */
  @Nullable E pollUnlessEnded(Txn tx) {
    if (isKnownEmptyAndOpen(tx)) {
      return null;
    }
    E item = removeFirst(tx);
    if (item == null && tail.get(tx).isClosed()) {
      throw QueueClosedException.forTake(tail.whole());
    }
    return item;
  }

  E take(Txn tx) {
    return Waits.forItem(tx, pollUnlessEnded(tx));
  }

  @Nullable E poll(Txn tx, Duration limit) {
    return Waits.forItem(tx, requireNonNull(limit, "limit"), pollUnlessEnded(tx));
  }

  @Nullable E takeOrNull(Txn tx) {
    tx.check(!isKnownEmptyAndOpen(tx));
    E item = removeFirst(tx);
    tx.check(item != null || tail.get(tx).isClosed());
    return item;
  }

  private @Nullable E removeFirst(Txn tx) {
    Object front = head.content(tx);
    Node<E> first = after(tx, Front.linkOf(front));
    if (first == null) {
      return null;
    }
    advance(tx, front, first.rest, 1);
    return first.item;
  }

  /** Moves the head from what it holds now, past so many items, to a position. */
  private void advance(Txn tx, Object front, Link<E> position, int count) {
    Link<E> old = Front.linkOf(front);
    Object moved = Front.of(position, Front.departedOf(front) + count);
    if (!alone || old.sequence / CUT_EVERY == position.sequence / CUT_EVERY) {
      head.set(tx, moved);
    } else {
      Operations.begin(tx);
      old.setNext(tx, null);
      head.set(tx, moved);
      Operations.end(tx);
    }
  }

  private @Nullable Node<E> first(Txn tx) {
    return isKnownEmptyAndOpen(tx) ? null : after(tx, head.get(tx));
  }

  /** If so, the caller must read neither end, or its wait would not be in turn. */
  private boolean isKnownEmptyAndOpen(Txn tx) {
    // The availability looks at the tail, which is the producers' cache line, so it is asked last.
    return head.peek().looksEmpty() && takers.isKnownUnavailable(tx);
  }

  private @Nullable Node<E> after(Txn tx, Link<E> link) {
    try {
      return link.next(tx);
    } finally {
      Reference.reachabilityFence(head); // A broadcast keeps its chain only for reachable heads.
    }
  }

  int size(Txn tx) {
    long size = tail.get(tx).sequence - Front.departedOf(head.content(tx));
    return (int) Math.min(size, Integer.MAX_VALUE);
  }

  /** Returns the first nodes, up to a limit. */
  List<Node<E>> nodes(Txn tx, int limit) {
    List<Node<E>> nodes = new ArrayList<>();
    while (nodes.size() < limit) {
      Node<E> node = nodes.isEmpty() ? first(tx) : after(tx, nodes.get(nodes.size() - 1).rest);
      if (node == null) {
        break;
      }
      nodes.add(node);
    }
    return nodes;
  }

  List<E> toList(Txn tx) {
    return itemsOf(nodes(tx, Integer.MAX_VALUE));
  }

  List<E> drain(Txn tx, int limit) {
    List<Node<E>> nodes = nodes(tx, limit);
    List<E> items = itemsOf(nodes);
    if (!nodes.isEmpty()) {
      advance(tx, head.content(tx), nodes.get(nodes.size() - 1).rest, nodes.size());
    }
    return items;
  }

  private static <E> List<E> itemsOf(List<Node<E>> nodes) {
    return nodes.stream().map(node -> node.item).toList();
  }
}
