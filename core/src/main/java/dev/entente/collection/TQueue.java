package dev.entente.collection;

import static java.util.Objects.requireNonNull;

import dev.entente.Txn;
import dev.entente.engine.diagnostics.Names;
import dev.entente.engine.parts.Layouts;
import dev.entente.engine.run.Initializers;
import dev.entente.engine.waiting.Availability;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A first-in, first-out queue. Producers do not conflict with consumers while it is neither empty
 * nor full, and every operation on one item takes constant time.
 *
 * <p>A new item wakes only the consumer that has waited longest, and new room only the producer
 * that has. A thread that has not had to wait may still get in first.
 *
 * @param <E> the type of the items
 */
public final class TQueue<E> {
  /*
   * The items form a chain of numbered links. Producers move the tail and consumers the head, both
   * only forward. So room that a producer has once seen stays there until producers use it: the
   * tail link records it, and the head is looked at again, without being relied on, when it is
   * used up. Removals and Tail say how an item leaves from the middle, and how the queue closes.
   */

  /** No sequence gets this far, and adding one to it does not overflow. */
  private static final long UNBOUNDED = Long.MAX_VALUE / 2;

  static {
    Layouts.register(TQueue.class, queue -> new QueueLayout(queue.cursor.head, queue.tail));
  }

  private final long capacity;
  private final Tail<E> tail;
  private final Cursor<E> cursor;
  private final Removals<E> removals;

  /** Whether a producer can stop waiting: there is room, or the queue is closed. */
  private final Availability putters;

  private final BlockingQueue<E> view;

  private TQueue(long capacity, List<E> items) {
    if (items.size() > capacity) {
      throw new IllegalArgumentException(
          items.size() + " items do not fit in a capacity of " + capacity);
    }
    Initializers.noteNewCollection();
    Link<E> end = Link.end(this, items.size(), capacity);
    this.capacity = capacity;
    this.tail = new Tail<>(end);
    this.cursor = new Cursor<>(new End<>(".head", Link.chain(items, end)), tail, /* alone= */ true);
    this.removals = new Removals<>(cursor);
    this.putters =
        new Availability(cursor.head, tail) {
          @Override
          protected boolean isAvailable(long bits, @Nullable Object front, @Nullable Object end) {
            Link<?> last = Link.of(end);
            return last.sequence - Front.departedOf(front) < capacity || last.isClosed();
          }
        };
    this.view = new QueueView<>(this, cursor, removals);
  }

  /** Makes a queue in which a producer never waits. */
  public static <E> TQueue<E> unbounded() {
    return new TQueue<>(UNBOUNDED, List.of());
  }

  /**
   * Makes a queue that holds at most so many items.
   *
   * @throws IllegalArgumentException if the capacity is less than 1
   */
  public static <E> TQueue<E> bounded(int capacity) {
    return copyOf(List.of(), capacity);
  }

  /** Like {@link #copyOf(Collection)} for the arguments. */
  @SafeVarargs
  @SuppressWarnings("varargs") // the array is only read
  public static <E> TQueue<E> of(E... items) {
    return copyOf(Arrays.asList(items));
  }

  /**
   * Makes an unbounded queue of the items, in order. It runs no transaction: the items are initial
   * values, which no rollback undoes.
   */
  public static <E> TQueue<E> copyOf(Collection<? extends E> items) {
    return new TQueue<>(UNBOUNDED, List.copyOf(items));
  }

  /**
   * Like {@link #copyOf(Collection)} for a queue that holds at most so many items.
   *
   * @throws IllegalArgumentException if the capacity is less than 1, or than the number of items
   */
  public static <E> TQueue<E> copyOf(Collection<? extends E> items, int capacity) {
    if (capacity < 1) {
      throw new IllegalArgumentException(
          "The capacity must be at least 1, or no item could ever be put, but it is " + capacity);
    }
    return new TQueue<>(capacity, List.copyOf(items));
  }

  /** Names this queue, as {@link dev.entente.TVar#named} does, and returns it. */
  public TQueue<E> named(String name) {
    return Names.give(this, name);
  }

  /**
   * Waits for room, and adds the item at the end.
   *
   * @throws QueueClosedException if the queue is closed
   * @throws IllegalStateException if this transaction alone has filled the queue and has no
   *     alternative left, so that the wait could never end
   */
  public void put(Txn tx, E item) {
    if (offerUnlessClosed(tx, item)) {
      return;
    }
    if (putters.isTouchedBy(tx)
        && holdsOnlyUncommittedItems(tx)
        && !Availability.hasAlternative(tx)) {
      throw new IllegalStateException(neverFits("What this transaction puts"));
    }
    tx.retry();
  }

  /**
   * Waits until there is room for all the items, and adds them in order. If it throws, it has added
   * none.
   *
   * @throws IllegalArgumentException if there are more of them than the capacity
   * @throws QueueClosedException if the queue is closed
   */
  public void putAll(Txn tx, Collection<? extends E> items) {
    List<E> batch = List.copyOf(requireNonNull(items, "items"));
    if (batch.size() > capacity) {
      throw new IllegalArgumentException(neverFits("A batch of " + batch.size() + " items"));
    }
    if (batch.isEmpty() && isClosed(tx)) {
      throw QueueClosedException.forPut(this);
    }
    Blocks.runOrUndo(tx, () -> batch.forEach(item -> put(tx, item)));
  }

  /** May be false if another producer has committed meanwhile, but then the attempt is rerun. */
  private boolean holdsOnlyUncommittedItems(Txn tx) {
    return cursor.head.get(tx).sequence >= tail.peek().sequence;
  }

  private String neverFits(String subject) {
    return subject + " can never fit in a capacity of " + capacity + "; use several transactions";
  }

  /** Adds the item at the end if the queue is open and has room, and returns whether it did. */
  public boolean offer(Txn tx, E item) {
    return tryPut(tx, item, /* throwIfClosed= */ false);
  }

  /**
   * Like {@link #put}, but returns false once the call has {@linkplain Txn#retryFor waited} so
   * long.
   */
  public boolean offer(Txn tx, E item, Duration limit) {
    requireNonNull(limit, "limit");
    if (offerUnlessClosed(tx, item)) {
      return true;
    }
    tx.retryFor(limit);
    return false;
  }

  /** Like {@link #offer(Txn, Object)}, but throws if the queue is closed. */
  boolean offerUnlessClosed(Txn tx, E item) {
    return tryPut(tx, item, /* throwIfClosed= */ true);
  }

  private boolean tryPut(Txn tx, E item, boolean throwIfClosed) {
    requireNonNull(item, "item");
    Link<E> committed = tail.peek();
    if (committed.sequence == committed.limit() && putters.isKnownUnavailable(tx)) {
      return false;
    }
    Link<E> end = tail.get(tx);
    long limit = end.sequence < end.limit() ? end.limit() : findLimit(tx, end);
    if (end.sequence == limit) {
      if (throwIfClosed && end.isClosed()) {
        throw QueueClosedException.forPut(this);
      }
      return false;
    }
    tail.append(tx, end, item, limit);
    return true;
  }

  /** Consumers can only add room, so the head need be relied on only if there is none. */
  private long findLimit(Txn tx, Link<E> end) {
    if (end.isClosed()) {
      return end.sequence;
    }
    long limit = Front.departedOf(putters.glanceAtTrigger(tx)) + capacity;
    return end.sequence < limit ? limit : Front.departedOf(cursor.head.content(tx)) + capacity;
  }

  /**
   * Waits for an item, and removes and returns the first.
   *
   * @throws QueueClosedException if the queue is closed and has no item left
   */
  public E take(Txn tx) {
    return cursor.take(tx);
  }

  /** Like {@link #take}, but returns null if the queue is closed and has no item left. */
  public @Nullable E takeOrNull(Txn tx) {
    return cursor.takeOrNull(tx);
  }

  /** Removes and returns the first item, or returns null if there is none. */
  public @Nullable E poll(Txn tx) {
    return cursor.poll(tx);
  }

  /**
   * Like {@link #take}, but returns null once the call has {@linkplain Txn#retryFor waited} so
   * long.
   */
  public @Nullable E poll(Txn tx, Duration limit) {
    return cursor.poll(tx, limit);
  }

  /**
   * Removes the first item that equals this one, and returns whether there was one. It takes time
   * in proportion to that item's distance from the head.
   */
  public boolean remove(Txn tx, E item) {
    return removals.remove(tx, requireNonNull(item, "item"));
  }

  /**
   * Removes every item that the predicate accepts, and returns whether there were any. If the
   * predicate throws, nothing is removed.
   */
  public boolean removeIf(Txn tx, Predicate<? super E> unwanted) {
    return removals.removeIf(tx, requireNonNull(unwanted, "unwanted"));
  }

  /**
   * Closes the queue for good, and ends every wait for it. Its items can still be taken.
   *
   * <p>A call that would otherwise wait, with a limit or without, throws {@link
   * QueueClosedException}: at once if it puts, and when no item is left if it takes. Of the calls
   * that never wait, {@code offer} returns false and the rest work as before. Closing a closed
   * queue does nothing.
   */
  public void close(Txn tx) {
    if (isClosed(tx)) {
      return;
    }
    Blocks.runOrUndo(
        tx,
        () -> {
          tail.close(tx);
          // Only a commit to the head wakes a waiting producer.
          Object front = cursor.head.content(tx);
          cursor.head.set(tx, new Front(Front.linkOf(front), Front.departedOf(front)));
        });
  }

  /** Whether the queue is closed, though it may still have items. Only closing is a conflict. */
  public boolean isClosed(Txn tx) {
    return tail.isClosed(tx);
  }

  /** Returns the first item without removing it, or null if there is none. */
  public @Nullable E peek(Txn tx) {
    return cursor.peek(tx);
  }

  /** Removes every item, and returns them in order, in an unmodifiable list. It does not wait. */
  public List<E> drain(Txn tx) {
    return drain(tx, Integer.MAX_VALUE);
  }

  /**
   * Drains at most so many items. If it finds that many, it does not conflict with producers.
   *
   * @throws IllegalArgumentException if {@code maxItems} is negative
   */
  public List<E> drain(Txn tx, int maxItems) {
    if (maxItems < 0) {
      throw new IllegalArgumentException("maxItems cannot be negative: " + maxItems);
    }
    return cursor.drain(tx, maxItems);
  }

  /** Returns the items in order, in an unmodifiable list, and leaves them in the queue. */
  public List<E> toList(Txn tx) {
    return cursor.toList(tx);
  }

  /** Returns the number of items. From here on, any change to the queue is a conflict. */
  public int size(Txn tx) {
    return cursor.size(tx);
  }

  /**
   * Returns how many more items fit: none if the queue is closed, and otherwise {@link
   * Integer#MAX_VALUE} if it is unbounded.
   */
  public int remainingCapacity(Txn tx) {
    if (isClosed(tx)) {
      return 0;
    }
    return capacity == UNBOUNDED ? Integer.MAX_VALUE : (int) capacity - size(tx);
  }

  /**
   * Whether there is no item. It conflicts as {@link #peek} does, and so less than {@link #size}.
   */
  public boolean isEmpty(Txn tx) {
    return peek(tx) == null;
  }

  /**
   * Returns a view that runs each call as one transaction, or as part of the caller's if there is
   * one. Its bulk operations are atomic too. An iterator goes over the items that were queued when
   * it was made, and its {@code remove} takes out that very item if it is still there.
   *
   * <p>If the target of {@code drainTo} throws, the item that it refused and all later ones stay in
   * the queue. Outside a transaction, {@code drainTo} may move each item in a transaction of its
   * own, so that the target sees it once. Inside a transaction, use {@link #drain} unless the
   * target is a view too, because neither a rerun nor a rollback undoes additions to an ordinary
   * collection.
   */
  public BlockingQueue<E> asQueue() {
    return view;
  }

  /** Shows the name, and nothing that would take a transaction to read. */
  @Override
  public String toString() {
    return Names.label(this, "TQueue");
  }
}
