package dev.entente.collection;

import dev.entente.Txn;
import dev.entente.collection.Link.Node;
import dev.entente.engine.Gate;
import java.util.ArrayList;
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
  private final boolean alone;
  private final End<E> tail;
  private final Gate takers;

  Cursor(Link<E> start, End<E> tail, boolean alone) {
    this.alone = alone;
    this.head = new End<>(start);
    this.tail = tail;
    this.takers =
        new Gate(tail, head) {
          @Override
          protected boolean isOpen(long bits, @Nullable Object end, @Nullable Object front) {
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
    if (alone) {
      Link<E> old = head.get(tx);
      if (old.sequence / CUT_EVERY != position.sequence / CUT_EVERY) {
        old.setNext(tx, null);
      }
    }
    head.set(tx, position);
  }

  private @Nullable Node<E> first(Txn tx) {
    // The gate looks at the tail, which is the producers' cache line, so it is asked last.
    if (head.peek().looksEmpty() && takers.turnsAway(tx)) {
      return null;
    }
    return head.get(tx).next(tx);
  }

  int size(Txn tx) {
    return (int) Math.min(tail.get(tx).sequence - head.get(tx).sequence, Integer.MAX_VALUE);
  }

  /** Returns the first nodes, up to a limit. */
  List<Node<E>> nodes(Txn tx, int limit) {
    List<Node<E>> nodes = new ArrayList<>();
    while (nodes.size() < limit) {
      Node<E> node = nodes.isEmpty() ? first(tx) : nodes.get(nodes.size() - 1).rest.next(tx);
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
    if (!nodes.isEmpty()) {
      advance(tx, nodes.get(nodes.size() - 1).rest);
    }
    return itemsOf(nodes);
  }

  /**
   * Removes items from anywhere, and returns whether there were any. The items before them move
   * back to close the gaps, so that sequences stay dense and the head still moves forward. No other
   * cursor may share the chain.
   */
  boolean removeIf(Txn tx, Predicate<Node<E>> unwanted) {
    List<Node<E>> nodes = nodes(tx, Integer.MAX_VALUE);
    List<Node<E>> kept = nodes.stream().filter(unwanted.negate()).toList();
    int removed = nodes.size() - kept.size();
    if (removed == 0) {
      return false;
    }
    Link<E> position = nodes.get(removed - 1).rest;
    advance(tx, position);
    for (int i = 0; i < kept.size() && kept.get(i) != nodes.get(removed + i); i++) {
      Link<E> following = nodes.get(removed + i).rest;
      position.setNext(tx, kept.get(i).movedBefore(following));
      position = following;
    }
    return true;
  }

  private static <E> List<E> itemsOf(List<Node<E>> nodes) {
    return nodes.stream().map(node -> node.item).toList();
  }
}
