package dev.entente.collection;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static java.util.Objects.requireNonNull;

import dev.entente.Stm;
import dev.entente.TxnFunction;
import dev.entente.TxnInterruptedException;
import dev.entente.TxnTimeoutException;
import dev.entente.collection.Removals.Place;
import dev.entente.engine.run.Control;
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
  private final Removals<E> removals;

  QueueView(TQueue<E> queue, Cursor<E> cursor, Removals<E> removals) {
    this.queue = queue;
    this.cursor = cursor;
    this.removals = removals;
  }

  @Override
  public boolean add(E item) {
    if (!atomicallyGet(tx -> queue.offerUnlessClosed(tx, item))) {
      throw new IllegalStateException("Queue full");
    }
    return true;
  }

  @Override
  public boolean offer(E item) {
    return atomicallyGet(tx -> queue.offer(tx, item));
  }

  @Override
  @SuppressWarnings("NullAway") // it does not infer a nullable type argument
  public boolean offer(E item, long timeout, TimeUnit unit) throws InterruptedException {
    return within(timeout, unit, tx -> queue.offerUnlessClosed(tx, item) ? item : null) != null;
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
    return within(timeout, unit, cursor::pollUnlessEnded);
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
    return item != null && atomicallyGet(tx -> removals.remove(tx, item));
  }

  @Override
  public boolean removeIf(Predicate<? super E> unwanted) {
    requireNonNull(unwanted, "unwanted");
    return atomicallyGet(tx -> removals.removeIf(tx, unwanted));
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
    return new CopyIterator(atomicallyGet(removals::places).iterator());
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

  /**
   * Repeats a step until it has a result, or returns null when the time is up. Inside a
   * transaction, the time that the outer body has waited for its own reasons must not count.
   */
  @SuppressWarnings("NullAway") // it does not infer a nullable type argument
  private @Nullable E within(
      long timeout, TimeUnit unit, TxnFunction<@Nullable E, RuntimeException> step)
      throws InterruptedException {
    Duration limit = Duration.ofNanos(requireNonNull(unit, "unit").toNanos(timeout));
    if (timeout <= 0 || !Control.inTransaction()) {
      return interruptibly(tx -> Waits.forItem(tx, limit, step.apply(tx)));
    }
    return interruptibly(
        outer -> {
          try {
            return Stm.withTimeout(limit).atomicallyGet(tx -> Waits.forItem(tx, step.apply(tx)));
          } catch (TxnTimeoutException timeIsUp) {
            return null;
          }
        });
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
    private final Iterator<Place<E>> places;
    private @Nullable Place<E> last;

    /** The link of the latest item before that one which this iterator has left in the queue. */
    private @Nullable Link<E> kept;

    CopyIterator(Iterator<Place<E>> places) {
      this.places = places;
    }

    @Override
    public boolean hasNext() {
      return places.hasNext();
    }

    @Override
    public E next() {
      Place<E> place = places.next();
      if (last != null) {
        kept = last.link();
      }
      last = place;
      return place.item();
    }

    @Override
    public void remove() {
      Place<E> unwanted = last;
      if (unwanted == null) {
        throw new IllegalStateException("Call next before each remove");
      }
      atomically(tx -> removals.remove(tx, unwanted, kept));
      last = null;
    }
  }
}
