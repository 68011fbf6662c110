package dev.entente.collection;

import static java.util.Objects.requireNonNull;

import dev.entente.TVar;
import dev.entente.Txn;
import org.jspecify.annotations.Nullable;

/**
 * A position in a chain of items. It leads only to later items, so whoever holds the position after
 * an item does not keep that item alive.
 *
 * @param <E> the type of the items
 */
final class Link<E> {
  /** The number of items that came before this position. */
  final long sequence;

  /** The sequence up to which a producer knows that there is room, without asking the consumers. */
  final long limit;

  /** Holds null at the end of the chain. */
  @SuppressWarnings("NullAway") // it does not read the annotation on a type argument
  final TVar<@Nullable Node<E>> next = TVar.of(null);

  /** An item, and the position after it. */
  static final class Node<E> {
    final E item;

    /** Tells two insertions of one object apart, and stays with the item if that is moved. */
    final int ticket;

    final Link<E> rest;

    private Node(E item, int ticket, Link<E> rest) {
      this.item = item;
      this.ticket = ticket;
      this.rest = rest;
    }

    Node<E> movedBefore(Link<E> position) {
      return new Node<>(item, ticket, position);
    }

    @SuppressWarnings("ReferenceEquality") // an equal item is another insertion
    boolean isSameInsertionAs(Node<E> other) {
      return ticket == other.ticket && item == other.item;
    }
  }

  Link(long sequence, long limit) {
    this.sequence = sequence;
    this.limit = limit;
  }

  /** Puts an item at this position, which is the end of the chain, and returns the new end. */
  Link<E> append(Txn tx, E item, long knownLimit) {
    Link<E> end = new Link<>(sequence + 1, knownLimit);
    next.set(tx, new Node<>(item, (int) sequence, end));
    return end;
  }

  /** Returns the sequence of a link that a gate was handed without its type. */
  static long sequenceOf(@Nullable Object link) {
    return ((Link<?>) requireNonNull(link)).sequence;
  }
}
