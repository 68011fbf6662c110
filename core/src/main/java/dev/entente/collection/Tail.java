package dev.entente.collection;

import dev.entente.Txn;
import dev.entente.engine.kernel.Operations;
import dev.entente.engine.parts.RefPart;

/**
 * The producing end of a chain. Its link's sequence is the number of items that have ever been put.
 *
 * @param <E> the type of the items
 */
final class Tail<E> extends End<E> {
  /** Repeats what the tail's link says, for those who ask without wanting to conflict with puts. */
  final RefPart<Boolean> closed;

  Tail(Link<E> start) {
    super(".tail", start);
    closed = new RefPart<>(whole(), ".closed", false);
  }

  /** Puts an item at the last link, which the caller has read and found open, and moves past it. */
  void append(Txn tx, Link<E> last, E item, long knownLimit) {
    Link<E> end = last.following(knownLimit);
    Link.Node<E> node = new Link.Node<>(item, end);
    Operations.begin(tx);
    last.setNext(tx, node);
    set(tx, end);
    Operations.end(tx);
  }

  /** Moves off the chain for good. Producers and waiters look here anyway, and so learn of it. */
  void close(Txn tx) {
    Link<E> end = get(tx).closed();
    Operations.begin(tx);
    set(tx, end);
    closed.set(tx, true);
    Operations.end(tx);
  }

  boolean isClosed(Txn tx) {
    return closed.get(tx);
  }
}
