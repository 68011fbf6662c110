package dev.entente.collection;

import static dev.entente.engine.cell.Slots.WHOLE;
import static java.util.Objects.requireNonNull;

import dev.entente.Txn;
import dev.entente.engine.cell.Slots;
import dev.entente.engine.kernel.Reads;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.kernel.Writes;
import dev.entente.engine.parts.RefPart;
import dev.entente.engine.variable.Part;
import dev.entente.engine.variable.RefCell;
import java.lang.ref.WeakReference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A position in a chain of items. It leads only to later items, so whoever holds the position after
 * an item does not keep that item alive. It is itself the variable that holds the item, which saves
 * an object.
 *
 * @param <E> the type of the items
 */
final class Link<E> extends RefCell implements Part {
  private final Object whole;

  /** The number of items that came before this position. */
  final long sequence;

  /** The distance to the {@link #limit}: an {@code int}, so that a link takes 48 bytes. */
  private final int room;

  /** An item, and the position after it. */
  static final class Node<E> {
    final E item;

    /** Numbers the insertions in order, and stays with the item if that is moved. */
    final int ticket;

    final Link<E> rest;

    /** Makes the node of a new item. */
    Node(E item, Link<E> rest) {
      this(item, (int) rest.sequence, rest);
    }

    private Node(E item, int ticket, Link<E> rest) {
      this.item = item;
      this.ticket = ticket;
      this.rest = rest;
    }

    Node<E> movedBefore(Link<E> position) {
      return new Node<>(item, ticket, position);
    }

    boolean wasInsertedBefore(Node<E> other) {
      return ticket - other.ticket < 0; // Tickets wrap round.
    }

    @SuppressWarnings("ReferenceEquality") // an equal item is another insertion
    boolean isSameInsertionAs(Node<E> other) {
      return ticket == other.ticket && item == other.item;
    }
  }

  Link(Object whole, long sequence, long limit, @Nullable Node<E> initial) {
    super(initial);
    this.whole = whole;
    this.sequence = sequence;
    this.room = (int) Math.max(0, Math.min(limit - sequence, Integer.MAX_VALUE));
  }

  /** Returns the start of a new chain that has the items as its initial values, and this end. */
  static <E> Link<E> chain(List<E> items, Link<E> end) {
    Link<E> link = end;
    for (int i = items.size() - 1; i >= 0; i--) {
      link = new Link<>(end.whole, i, end.limit(), new Node<>(items.get(i), link));
    }
    return link;
  }

  @Override
  public Object whole() {
    return whole;
  }

  @Override
  public String role() {
    return ".items";
  }

  /** The sequence up to which a producer knows that there is room, without asking the consumers. */
  long limit() {
    return sequence + room;
  }

  /** Returns the item at this position, or null at the end of the chain. */
  @Nullable Node<E> next(Txn tx) {
    return nodeIn(Reads.ref(Transaction.of(tx), this, WHOLE));
  }

  /** Is {@link #next} in the last committed state. */
  @Nullable Node<E> peekNext() {
    return nodeIn(Slots.peekRef(this, WHOLE));
  }

  private @Nullable Node<E> nodeIn(@Nullable Object content) {
    return Slots.cast(content instanceof WeakReference<?> weak ? weak.get() : content);
  }

  /** Stops this link from keeping its item and the later ones alive, once no snapshot needs to. */
  void weaken(Txn tx) {
    Node<E> node = next(tx);
    if (node == null) {
      return;
    }
    // Each running snapshot keeps the first value that is overwritten in a variable. In this link
    // that may have been null, so the node is overwritten in a new variable too.
    new RefPart<Object>(whole, role(), node).set(tx, this);
    Writes.ref(Transaction.of(tx), this, WHOLE, new WeakReference<>(node));
  }

  void setNext(Txn tx, @Nullable Node<E> node) {
    Writes.ref(Transaction.of(tx), this, WHOLE, node);
  }

  /** Whether the last commit left no item here. */
  boolean looksEmpty() {
    return Slots.peekRef(this, WHOLE) == null;
  }

  /** Returns the sequence of a link that a gate was handed without its type. */
  static long sequenceOf(@Nullable Object link) {
    return ((Link<?>) requireNonNull(link)).sequence;
  }
}
