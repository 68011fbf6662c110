package dev.entente.benchmarks.lists;

import static dev.entente.Stm.atomically;
import static java.util.Objects.requireNonNull;

import dev.entente.TVar;
import dev.entente.Txn;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What STM and LAZY share: pointers that are {@code TVar}s, and an append in one transaction. */
abstract class TransactionalList implements IntList {
  record Link(TVar<@Nullable Node<Link>> cell) {
    @SuppressWarnings("NullAway") // It does not see that the type argument is nullable.
    Link() {
      this(TVar.of(null));
    }

    @Nullable Node<Link> get(Txn tx) {
      return cell.get(tx);
    }

    /** Reads a pointer that is known not to be the last. */
    Node<Link> node(Txn tx) {
      return requireNonNull(get(tx));
    }

    void set(Txn tx, Node<Link> node) {
      cell.set(tx, node);
    }
  }

  final Link head;
  private final TVar<Link> tail;

  TransactionalList() {
    Link last = new Link();
    head = new Link(TVar.of(Node.head(last)));
    tail = TVar.of(last);
  }

  @Override
  public final void addToTail(int value) {
    Link last = new Link();
    atomically(
        tx -> {
          tail.get(tx).set(tx, Node.of(value, last));
          tail.set(tx, last);
        });
  }

  @Override
  public final List<Integer> values() {
    return Node.values(head, link -> link.cell().peek());
  }
}
