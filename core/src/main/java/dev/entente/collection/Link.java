package dev.entente.collection;

import static dev.entente.engine.cell.Slots.WHOLE;
import static java.util.Objects.requireNonNull;

import dev.entente.Txn;
import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Slots;
import dev.entente.engine.kernel.Reads;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.kernel.Writes;
import dev.entente.engine.parts.RefPart;
import dev.entente.engine.variable.MemberCell;
import dev.entente.engine.variable.Part;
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
final class Link<E> extends MemberCell implements Part {
  /** The {@link #room} of the link that a closed tail holds. */
  private static final int CLOSED = -1;

  /** The number of items that were put before this position, even if they were removed again. */
  final long sequence;

  /** The distance to the {@link #limit}: an {@code int}, so that a link takes 48 bytes. */
  private final int room;

  /** An item, and the position after it. */
  static final class Node<E> {
    final E item;
    final Link<E> rest;

    Node(E item, Link<E> rest) {
      this.item = item;
      this.rest = rest;
    }
  }

  private Link(Cell chain, long sequence, int room, @Nullable Node<E> initial) {
    super(chain, initial);
    this.sequence = sequence;
    this.room = room;
  }

  /** Returns the end of a new chain, which has room for items up to a limit. */
  static <E> Link<E> end(Object whole, long sequence, long limit) {
    return new Link<>(new Chain(whole), sequence, roomOf(sequence, limit), null);
  }

  /** Returns the start of a new chain that has the items as its initial values, and this end. */
  static <E> Link<E> chain(List<E> items, Link<E> end) {
    Link<E> link = end;
    for (int i = items.size() - 1; i >= 0; i--) {
      link = new Link<>(end.group, i, roomOf(i, end.limit()), new Node<>(items.get(i), link));
    }
    return link;
  }

  /** Returns a new end, to come after an item at this one. */
  Link<E> following(long limit) {
    return new Link<>(group, sequence + 1, roomOf(sequence + 1, limit), null);
  }

  /** Returns a stand-in for this end that never gets an item. */
  Link<E> closed() {
    return new Link<>(group, sequence, CLOSED, null);
  }

  private static int roomOf(long sequence, long limit) {
    return (int) Math.max(0, Math.min(limit - sequence, Integer.MAX_VALUE));
  }

  boolean isClosed() {
    return room == CLOSED;
  }

  @Override
  public Object whole() {
    return ((Chain) group).whole();
  }

  @Override
  public String role() {
    return ((Chain) group).role();
  }

  /** The sequence up to which a producer knows that there is room, without asking the consumers. */
  long limit() {
    return sequence + room;
  }

  /** Returns the item at this position, or null at the end of the chain. */
  @Nullable Node<E> next(Txn tx) {
    return nodeIn(Reads.ref(Transaction.of(tx), this, WHOLE));
  }

  /** Like {@link #next} in the last committed state. */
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
    new RefPart<Object>(whole(), role(), node).set(tx, this);
    Writes.ref(Transaction.of(tx), this, WHOLE, new WeakReference<>(node));
  }

  void setNext(Txn tx, @Nullable Node<E> node) {
    Writes.ref(Transaction.of(tx), this, WHOLE, node);
  }

  /** Whether the last commit left no item here. */
  boolean looksEmpty() {
    return Slots.peekRef(this, WHOLE) == null;
  }

  /** Restores the type of a tail's link, which an availability is handed without it. */
  static Link<?> of(@Nullable Object link) {
    return (Link<?>) requireNonNull(link);
  }
}
