package dev.entente.collection;

import dev.entente.Txn;
import dev.entente.collection.Link.Node;
import dev.entente.engine.kernel.Operations;
import dev.entente.engine.waiting.Availability;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.function.Predicate;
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

  private final End<E> tail;
  private final Availability takers;

  Cursor(End<E> head, End<E> tail, boolean alone) {
    this.alone = alone;
    this.head = head;
    this.tail = tail;
    this.takers =
        new Availability(tail, head) {
          @Override
          protected boolean isAvailable(long bits, @Nullable Object end, @Nullable Object front) {
            return Link.sequenceOf(end) > Link.sequenceOf(front);
          }
        };
  }

  @Nullable E peek(Txn tx) {
    Node<E> first = first(tx);
    return first == null ? null : first.item;
  }

  @Nullable E poll(Txn tx) {
    Node<E> first = first(tx);
    if (first == null) {
      return null;
    }
    advance(tx, first.rest);
    return first.item;
  }

  private void advance(Txn tx, Link<E> position) {
    Link<E> cut = linkToCut(tx, position);
    if (cut == null) {
      head.set(tx, position);
    } else {
      Operations.begin(tx);
      cut.setNext(tx, null);
      head.set(tx, position);
      Operations.end(tx);
    }
  }

  /** Returns the link that the head leaves for this position, if the chain is to be cut there. */
  private @Nullable Link<E> linkToCut(Txn tx, Link<E> position) {
    if (!alone) {
      return null;
    }
    Link<E> old = head.get(tx);
    return old.sequence / CUT_EVERY == position.sequence / CUT_EVERY ? null : old;
  }

  private @Nullable Node<E> first(Txn tx) {
    // The gate looks at the tail, which is the producers' cache line, so it is asked last.
    if (head.peek().looksEmpty() && takers.isKnownUnavailable(tx)) {
      return null;
    }
    return after(tx, head.get(tx));
  }

  private @Nullable Node<E> after(Txn tx, Link<E> link) {
    try {
      return link.next(tx);
    } finally {
      Reference.reachabilityFence(head); // A broadcast keeps its chain only for reachable heads.
    }
  }

  int size(Txn tx) {
    return (int) Math.min(tail.get(tx).sequence - head.get(tx).sequence, Integer.MAX_VALUE);
  }

  /** Counts the items that have been committed, without relying on the tail. */
  int committedSize(Txn tx) {
    long front = head.get(tx).sequence;
    return (int) Math.min(tail.peek().sequence - front, Integer.MAX_VALUE);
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
      advance(tx, nodes.get(nodes.size() - 1).rest);
    }
    return items;
  }

  /** Removes items from anywhere, and returns whether there were any. */
  boolean removeIf(Txn tx, Predicate<? super E> unwanted) {
    List<Node<E>> nodes = nodes(tx, Integer.MAX_VALUE);
    if (nodes.isEmpty()) {
      return false;
    }
    Link<E> start = head.get(tx);
    List<Node<E>> kept = nodes.stream().filter(node -> !unwanted.test(node.item)).toList();
    if (kept.size() == nodes.size()) {
      return false;
    }
    keepOnly(tx, start, nodes, kept);
    return true;
  }

  /** Removes the first equal item, and reads no further. Returns whether there was one. */
  boolean remove(Txn tx, Object item) {
    return removeFirst(tx, node -> item.equals(node.item), node -> true);
  }

  /** Removes a node's item if it is still there, and reads no further than where it would be. */
  boolean removeInsertion(Txn tx, Node<E> unwanted) {
    return removeFirst(tx, node -> !node.wasInsertedBefore(unwanted), unwanted::isSameInsertionAs);
  }

  /** Finds the first node that ends the search, and removes it if it is unwanted. */
  private boolean removeFirst(Txn tx, Predicate<Node<E>> endsSearch, Predicate<Node<E>> unwanted) {
    Node<E> node = first(tx);
    if (node == null) {
      return false;
    }
    Link<E> start = head.get(tx);
    List<Node<E>> nodes = new ArrayList<>();
    for (; node != null && !endsSearch.test(node); node = node.rest.next(tx)) {
      nodes.add(node);
    }
    if (node == null || !unwanted.test(node)) {
      return false;
    }
    nodes.add(node);
    keepOnly(tx, start, nodes, nodes.subList(0, nodes.size() - 1));
    return true;
  }

  /**
   * Replaces the first nodes, which were read from this start, with fewer. The items move back to
   * close the gaps, so that sequences stay dense and the head still moves forward. No other cursor
   * may share the chain.
   */
  private void keepOnly(Txn tx, Link<E> start, List<Node<E>> nodes, List<Node<E>> kept) {
    if (head.get(tx) != start) {
      throw new ConcurrentModificationException("A test of an item removed items from its queue");
    }
    int removed = nodes.size() - kept.size();
    Link<E> position = nodes.get(removed - 1).rest;
    Link<E> cut = linkToCut(tx, position);
    Operations.begin(tx);
    if (cut != null) {
      cut.setNext(tx, null);
    }
    head.set(tx, position);
    for (int i = 0; i < kept.size() && kept.get(i) != nodes.get(removed + i); i++) {
      Link<E> following = nodes.get(removed + i).rest;
      position.setNext(tx, kept.get(i).movedBefore(following));
      position = following;
    }
    Operations.end(tx);
  }

  private static <E> List<E> itemsOf(List<Node<E>> nodes) {
    return nodes.stream().map(node -> node.item).toList();
  }
}
