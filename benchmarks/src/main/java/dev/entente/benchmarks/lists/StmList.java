package dev.entente.benchmarks.lists;

import static dev.entente.Stm.atomicallyGet;

import dev.entente.Txn;

/** STM: each operation is one transaction, which reads every pointer up to its value. */
final class StmList extends TransactionalList {
  @Override
  public boolean find(int value) {
    return atomicallyGet(tx -> search(tx, value, /* delete= */ false));
  }

  @Override
  public boolean delete(int value) {
    return atomicallyGet(tx -> search(tx, value, /* delete= */ true));
  }

  private boolean search(Txn tx, int value, boolean delete) {
    Link link = head;
    Node<Link> previous = link.node(tx);
    Node<Link> current = previous.next().get(tx);
    while (current != null && current.value() != value) {
      link = previous.next();
      previous = current;
      current = previous.next().get(tx);
    }
    if (current != null && delete) {
      link.set(tx, previous.skipping(current));
    }
    return current != null;
  }
}
