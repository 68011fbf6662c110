package dev.entente.benchmarks.lists;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Supplier;

/**
 * CAS and CASusingSTM: {@link LazyList}'s marking and unlinking, one pointer at a time.
 *
 * <p>The paper lists no append for it, and STM's does not carry over: that changes two pointers at
 * once. Here the tail is only a hint, from which an append walks to the real end, so it never waits
 * for a stalled thread. The paper's {@code atomCAS} compares nodes with an equality that it never
 * defines; identity serves, because a node is never stored twice.
 */
final class CasList implements IntList {
  private final Supplier<Pointer> pointers;
  private final Pointer head;
  private volatile Pointer nearTail;

  CasList(Supplier<Pointer> pointers) {
    this.pointers = pointers;
    Pointer last = pointers.get();
    head = pointers.get();
    head.compareAndSet(null, Node.head(last));
    nearTail = last;
  }

  @Override
  public void addToTail(int value) {
    Node<Pointer> node = Node.of(value, pointers.get());
    Pointer pointer = nearTail;
    while (!pointer.compareAndSet(null, node)) {
      pointer = requireNonNull(pointer.get()).next();
    }
    nearTail = node.next();
  }

  @Override
  public boolean find(int value) {
    return search(value, /* delete= */ false);
  }

  @Override
  public boolean delete(int value) {
    return search(value, /* delete= */ true);
  }

  private boolean search(int value, boolean delete) {
    Pointer pointer = head;
    while (true) {
      Node<Pointer> previous = requireNonNull(pointer.get());
      Node<Pointer> current = previous.next().get();
      if (current == null) {
        return false;
      }
      if (current.deleted()) {
        if (previous.deleted() || !pointer.compareAndSet(previous, previous.skipping(current))) {
          pointer = previous.next();
        }
      } else if (current.value() != value) {
        pointer = previous.next();
      } else if (!delete || previous.next().compareAndSet(current, current.asDeleted())) {
        return true;
      }
    }
  }

  @Override
  public List<Integer> values() {
    return Node.values(head, Pointer::get);
  }
}
