package dev.entente.benchmarks.lists;

import static dev.entente.Stm.atomicallyGet;

import dev.entente.Txn;

/**
 * LAZY: each step of a search is a transaction. A deletion only marks its node, and a later search
 * unlinks it. The paper lists no append for it; STM's is safe, as the last pointer is never marked.
 */
final class LazyList extends TransactionalList {
  /** Stand-ins for the next position, which end a search. */
  private static final Link FOUND = new Link();

  private static final Link ABSENT = new Link();

  @Override
  public boolean find(int value) {
    return search(value, /* delete= */ false);
  }

  @Override
  public boolean delete(int value) {
    return search(value, /* delete= */ true);
  }

  @SuppressWarnings("ReferenceEquality") // The stand-ins are told apart by identity.
  private boolean search(int value, boolean delete) {
    Link position = head;
    while (position != FOUND && position != ABSENT) {
      Link link = position;
      position = atomicallyGet(tx -> step(tx, link, value, delete));
    }
    return position == FOUND;
  }

  private static Link step(Txn tx, Link link, int value, boolean delete) {
    Node<Link> previous = link.node(tx);
    Node<Link> current = previous.next().get(tx);
    if (current == null) {
      return ABSENT;
    }
    if (current.deleted() && !previous.deleted()) {
      link.set(tx, previous.skipping(current));
      return link;
    }
    if (current.deleted() || current.value() != value) {
      return previous.next();
    }
    if (delete) {
      previous.next().set(tx, current.asDeleted());
    }
    return FOUND;
  }
}
