package dev.entente.benchmarks.lists;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The baseline, for one thread. As the paper describes it, it has the pointers of CAS, with neither
 * atomic operations nor marks.
 */
final class SequentialList implements IntList {
  private record Link(AtomicReference<@Nullable Node<Link>> cell) {
    Link() {
      this(new AtomicReference<>());
    }
  }

  private Link tail = new Link();
  private final Link head = new Link(new AtomicReference<>(Node.head(tail)));

  @Override
  public void addToTail(int value) {
    Link last = new Link();
    tail.cell().setPlain(Node.of(value, last));
    tail = last;
  }

  @Override
  public boolean find(int value) {
    return linkBefore(value) != null;
  }

  @Override
  public boolean delete(int value) {
    Link link = linkBefore(value);
    if (link != null) {
      Node<Link> previous = requireNonNull(read(link));
      link.cell().setPlain(previous.skipping(requireNonNull(read(previous.next()))));
    }
    return link != null;
  }

  @Override
  public List<Integer> values() {
    return Node.values(head, SequentialList::read);
  }

  /** Returns the pointer that holds the value's predecessor, or null. */
  private @Nullable Link linkBefore(int value) {
    Link before = head;
    Link link = requireNonNull(read(head)).next();
    for (Node<Link> node = read(link); node != null; node = read(link)) {
      if (node.value() == value) {
        return before;
      }
      before = link;
      link = node.next();
    }
    return null;
  }

  private static @Nullable Node<Link> read(Link link) {
    return link.cell().getPlain();
  }
}
