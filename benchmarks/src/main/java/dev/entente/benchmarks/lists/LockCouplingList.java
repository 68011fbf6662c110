package dev.entente.benchmarks.lists;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * MLC and MLCusingSTM: a search takes the next pointer before it gives back the one before.
 *
 * <p>The paper lists no append for it. Here appends queue on one more {@link MVar}, whose node
 * leads to the last pointer. No search takes that one, so the two orders of locking cannot
 * deadlock.
 */
final class LockCouplingList implements IntList {
  private final Supplier<MVar> pointers;
  private final MVar head;
  private final MVar tail;

  LockCouplingList(Supplier<MVar> pointers) {
    this.pointers = pointers;
    MVar last = pointers.get();
    head = pointers.get();
    tail = pointers.get();
    overwrite(head, Node.head(last));
    overwrite(tail, Node.head(last));
  }

  @Override
  public void addToTail(int value) {
    Node<MVar> node = Node.of(value, pointers.get());
    overwrite(requireNonNull(tail.take()).next(), node);
    tail.put(node);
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
    MVar pointer = head;
    Node<MVar> previous = requireNonNull(pointer.take());
    Node<MVar> current = previous.next().take();
    while (current != null && current.value() != value) {
      pointer.put(previous);
      pointer = previous.next();
      previous = current;
      current = previous.next().take();
    }
    pointer.put(current != null && delete ? previous.skipping(current) : previous);
    previous.next().put(current);
    return current != null;
  }

  @Override
  public List<Integer> values() {
    return Node.values(head, LockCouplingList::read);
  }

  private static @Nullable Node<MVar> read(MVar pointer) {
    Node<MVar> node = pointer.take();
    pointer.put(node);
    return node;
  }

  private static void overwrite(MVar pointer, Node<MVar> node) {
    pointer.take();
    pointer.put(node);
  }
}
