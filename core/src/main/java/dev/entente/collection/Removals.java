package dev.entente.collection;

import static java.util.Objects.requireNonNull;

import dev.entente.Txn;
import dev.entente.collection.Link.Node;
import dev.entente.engine.kernel.Operations;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Removes items from anywhere in a chain that has only one cursor.
 *
 * <p>The link before the item is made to lead past it, and the item's own link is emptied. No other
 * item moves, and the tail is not touched. The head counts the item as {@linkplain Front departed},
 * which keeps the size and the room exact, and wakes a producer as a take does.
 *
 * @param <E> the type of the items
 */
final class Removals<E> {
  private final Cursor<E> cursor;
  private final End<E> head;

  /** An item, and the link that it was found in. */
  record Place<E>(Link<E> link, E item) {}

  Removals(Cursor<E> cursor) {
    this.cursor = cursor;
    this.head = cursor.head;
  }

  /** Returns the places of all the items, in order. */
  List<Place<E>> places(Txn tx) {
    List<Place<E>> places = new ArrayList<>();
    Link<E> link = null;
    for (Node<E> node : cursor.nodes(tx, Integer.MAX_VALUE)) {
      places.add(new Place<>(link == null ? head.get(tx) : link, node.item));
      link = node.rest;
    }
    return places;
  }

  /** Removes every unwanted item, and returns whether there were any. */
  boolean removeIf(Txn tx, Predicate<? super E> unwanted) {
    List<Place<E>> places = places(tx);
    if (places.isEmpty()) {
      return false;
    }
    Object front = head.content(tx);
    List<Boolean> verdicts = places.stream().map(place -> unwanted.test(place.item)).toList();
    if (!verdicts.contains(true)) {
      return false;
    }
    requireStill(tx, front);
    Operations.begin(tx);
    Link<E> before = null;
    for (int i = 0; i < places.size(); i++) {
      if (verdicts.get(i)) {
        unlink(tx, before, places.get(i).link);
      } else {
        before = places.get(i).link;
      }
    }
    Operations.end(tx);
    return true;
  }

  /** Removes the first equal item, and reads no further. Returns whether there was one. */
  boolean remove(Txn tx, Object item) {
    if (cursor.peek(tx) == null) {
      return false;
    }
    Object front = head.content(tx);
    Link<E> before = null;
    Link<E> link = Front.linkOf(front);
    for (Node<E> node = link.next(tx); node != null; node = link.next(tx)) {
      if (item.equals(node.item)) {
        requireStill(tx, front);
        unlinkWhole(tx, before, link);
        return true;
      }
      before = link;
      link = node.rest;
    }
    return false;
  }

  /**
   * Removes the item if it is still in its place.
   *
   * @param hint the link that probably comes before it; if it does, this takes constant time
   */
  @SuppressWarnings("ReferenceEquality") // an equal item is another insertion
  void remove(Txn tx, Place<E> place, @Nullable Link<E> hint) {
    Link<E> first = head.get(tx);
    Link<E> link = place.link;
    Node<E> node = link.sequence < first.sequence ? null : link.next(tx);
    if (node == null || node.item != place.item) {
      return;
    }
    Link<E> before = null;
    if (link != first) {
      boolean isQueued = hint != null && hint.sequence >= first.sequence && hint.next(tx) != null;
      before = hint != null && isQueued ? hint : first;
      while (nodeAt(tx, before).rest != link) {
        before = nodeAt(tx, before).rest;
      }
    }
    unlinkWhole(tx, before, link);
  }

  private void unlinkWhole(Txn tx, @Nullable Link<E> before, Link<E> link) {
    Operations.begin(tx);
    unlink(tx, before, link);
    Operations.end(tx);
  }

  /** Removes a link's item. The link before it is null if the item is the first. */
  private void unlink(Txn tx, @Nullable Link<E> before, Link<E> link) {
    Object front = head.content(tx);
    Link<E> after = nodeAt(tx, link).rest;
    if (before != null) {
      before.setNext(tx, new Node<>(nodeAt(tx, before).item, after));
    }
    link.setNext(tx, null);
    Link<E> first = before == null ? after : Front.linkOf(front);
    head.set(tx, Front.of(first, Front.departedOf(front) + 1));
  }

  private Node<E> nodeAt(Txn tx, Link<E> link) {
    return requireNonNull(link.next(tx));
  }

  private void requireStill(Txn tx, Object front) {
    if (Front.departedOf(head.content(tx)) != Front.departedOf(front)) {
      throw queueChanged();
    }
  }

  static ConcurrentModificationException queueChanged() {
    return new ConcurrentModificationException("A test of an item removed items from its queue");
  }
}
