package dev.entente.collection;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static java.util.Objects.requireNonNull;

import dev.entente.TxnFunction;
import dev.entente.TxnInterruptedException;
import dev.entente.collection.Link.Node;
import java.time.Duration;
import java.util.AbstractQueue;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** See {@link TQueue#asQueue}. */
final class QueueView<E> extends AbstractQueue<E> implements BlockingQueue<E> {
  private final TQueue<E> queue;
  private final Cursor<E> cursor;

  QueueView(TQueue<E> queue, Cursor<E> cursor) {
    this.queue = queue;
    this.cursor = cursor;
  }

  @Override
  public boolean offer(E item) {
    return atomicallyGet(tx -> queue.offer(tx, item));
  }

  @Override
  public boolean offer(E item, long timeout, TimeUnit unit) throws InterruptedException {
    Duration limit = Duration.ofNanos(unit.toNanos(timeout));
    return interruptibly(tx -> queue.offer(tx, item, limit));
  }

  @Override
  public void put(E item) throws InterruptedException {
    interruptibly(
        tx -> {
          queue.put(tx, item);
          return item;
        });
  }

  @Override
  public boolean addAll(Collection<? extends E> items) {
    requireOther(items);
    List<E> batch = List.copyOf(items);
    return atomicallyGet(tx -> super.addAll(batch));
  }

  @Override
  @SuppressWarnings("NullAway") // it does not infer a nullable type argument
  public @Nullable E poll() {
    return atomicallyGet(queue::poll);
  }

  @Override
  @SuppressWarnings("NullAway") // it does not infer a nullable type argument
  public @Nullable E poll(long timeout, TimeUnit unit) throws InterruptedException {
    Duration limit = Duration.ofNanos(unit.toNanos(timeout));
    return interruptibly(tx -> queue.poll(tx, limit));
  }

  @Override
  public E take() throws InterruptedException {
    return interruptibly(queue::take);
  }

  @Override
  @SuppressWarnings("NullAway") // it does not infer a nullable type argument
  public @Nullable E peek() {
    return atomicallyGet(queue::peek);
  }

  @Override
  public int drainTo(Collection<? super E> target) {
    return drainTo(target, Integer.MAX_VALUE);
  }

  @Override
  public int drainTo(Collection<? super E> target, int maxItems) {
    requireOther(target);
    return Drain.move(cursor, target, Math.max(0, maxItems));
  }

  @Override
  public void clear() {
    atomically(queue::drain);
  }

  @Override
  public boolean remove(@Nullable Object item) {
    return item != null && atomicallyGet(tx -> cursor.remove(tx, item));
  }

  @Override
  public boolean removeIf(Predicate<? super E> unwanted) {
    requireNonNull(unwanted, "unwanted");
    return atomicallyGet(tx -> cursor.removeIf(tx, unwanted));
  }

  @Override
  public boolean removeAll(Collection<?> items) {
    return removeIf(items::contains);
  }

  @Override
  public boolean retainAll(Collection<?> items) {
    return removeIf(Predicate.not(items::contains));
  }

  @Override
  public boolean containsAll(Collection<?> items) {
    return atomicallyGet(tx -> super.containsAll(items));
  }

  @Override
  public int size() {
    return atomicallyGet(queue::size);
  }

  @Override
  public boolean isEmpty() {
    return atomicallyGet(queue::isEmpty);
  }

  @Override
  public int remainingCapacity() {
    return atomicallyGet(queue::remainingCapacity);
  }

  @Override
  public Iterator<E> iterator() {
    return new CopyIterator(atomicallyGet(tx -> cursor.nodes(tx, Integer.MAX_VALUE)).iterator());
  }

  @Override
  public Spliterator<E> spliterator() {
    return Spliterators.spliterator(
        this, Spliterator.ORDERED | Spliterator.NONNULL | Spliterator.CONCURRENT);
  }

  @Override
  public String toString() {
    return Listings.of(this, queue, "(this Collection)", super::toString);
  }

  private void requireOther(Collection<?> other) {
    if (requireNonNull(other, "collection") == this) {
      throw new IllegalArgumentException("A queue cannot move its items to itself");
    }
  }

  /** As the JDK's queues do, it refuses an interrupted thread even if there is no need to wait. */
  private static <R extends @Nullable Object> R interruptibly(TxnFunction<R, RuntimeException> body)
      throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    try {
      return atomicallyGet(body);
    } catch (TxnInterruptedException cause) {
      Thread.interrupted();
      InterruptedException interrupted = new InterruptedException(cause.getMessage());
      interrupted.initCause(cause);
      throw interrupted;
    }
  }

  private final class CopyIterator implements Iterator<E> {
    private final Iterator<Node<E>> nodes;
    private @Nullable Node<E> last;

    CopyIterator(Iterator<Node<E>> nodes) {
      this.nodes = nodes;
    }

    @Override
    public boolean hasNext() {
      return nodes.hasNext();
    }

    @Override
    public E next() {
      last = nodes.next();
      return last.item;
    }

    @Override
    public void remove() {
      Node<E> unwanted = last;
      if (unwanted == null) {
        throw new IllegalStateException("Call next before each remove");
      }
      atomically(tx -> cursor.removeInsertion(tx, unwanted));
      last = null;
    }
  }
}
