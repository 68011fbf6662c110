package dev.entente.collection;

import static dev.entente.engine.Slots.WHOLE;
import static java.util.Objects.requireNonNull;

import dev.entente.Txn;
import dev.entente.engine.Reads;
import dev.entente.engine.RefCell;
import dev.entente.engine.Slots;
import dev.entente.engine.Transaction;
import dev.entente.engine.Writes;
import org.jspecify.annotations.Nullable;

/**
 * A position in a chain of items. It leads only to later items, so whoever holds the position after
 * an item does not keep that item alive. It is itself the variable that holds the item, which saves
 * an object.
 *
 * @param <E> the type of the items
 */
final class Link<E> extends RefCell {
  /** The number of items that came before this position. */
  final long sequence;

  /** The sequence up to which a producer knows that there is room, without asking the consumers. */
  final long limit;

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
    super(null);
    this.sequence = sequence;
    this.limit = limit;
  }

  /** Returns the item at this position, or null at the end of the chain. */
  @Nullable Node<E> next(Txn tx) {
    return Slots.cast(Reads.ref(Transaction.of(tx), this, WHOLE));
  }

  void setNext(Txn tx, @Nullable Node<E> node) {
    Writes.ref(Transaction.of(tx), this, WHOLE, node);
  }

  /** Whether the last commit left no item here. */
  boolean looksEmpty() {
    return Slots.peekRef(this, WHOLE) == null;
  }

  /** Puts an item at this position, which is the end of the chain, and returns the new end. */
  Link<E> append(Txn tx, E item, long knownLimit) {
    Link<E> end = new Link<>(sequence + 1, knownLimit);
    setNext(tx, new Node<>(item, (int) sequence, end));
    return end;
  }

  /** Returns the sequence of a link that a gate was handed without its type. */
  static long sequenceOf(@Nullable Object link) {
    return ((Link<?>) requireNonNull(link)).sequence;
  }
}
