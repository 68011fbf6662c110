package dev.entente.collection;

import static java.util.Objects.requireNonNull;

import dev.entente.Txn;
import dev.entente.engine.diagnostics.Names;
import dev.entente.engine.run.Initializers;
import dev.entente.engine.waiting.Availability;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.BlockingQueue;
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
   * used up.
   */

  /** No sequence gets this far, and adding one to it does not overflow. */
  private static final long UNBOUNDED = Long.MAX_VALUE / 2;

  private final long capacity;
  private final End<E> tail;
  private final Cursor<E> cursor;
  private final Availability putters;
  private final BlockingQueue<E> view;

  private TQueue(long capacity, List<E> items) {
    if (items.size() > capacity) {
      throw new IllegalArgumentException(
          items.size() + " items do not fit in a capacity of " + capacity);
    }
    Initializers.noteNewCollection();
    Link<E> end = new Link<>(this, items.size(), capacity, null);
    this.capacity = capacity;
    this.tail = new End<>(".tail", end);
    this.cursor = new Cursor<>(new End<>(".head", Link.chain(items, end)), tail, /* alone= */ true);
    this.putters =
        new Availability(cursor.head, tail) {
          @Override
          protected boolean isAvailable(long bits, @Nullable Object front, @Nullable Object end) {
            return Link.sequenceOf(end) - Link.sequenceOf(front) < capacity;
          }
        };
    this.view = new QueueView<>(this, cursor);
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

  /** Is {@link #copyOf(Collection)} for the arguments. */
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
   * Is {@link #copyOf(Collection)} for a queue that holds at most so many items.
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
   * @throws IllegalStateException if this transaction alone has filled the queue and has no
   *     alternative left, so that the wait could never end
   */
  public void put(Txn tx, E item) {
    if (offer(tx, item)) {
      return;
    }
    if (putters.isTouchedBy(tx)
        && uncommittedPuts(tx) >= capacity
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
   */
  public void putAll(Txn tx, Collection<? extends E> items) {
    List<E> batch = List.copyOf(items);
    if (batch.size() > capacity) {
      throw new IllegalArgumentException(neverFits("A batch of " + batch.size() + " items"));
    }
    Blocks.runOrUndo(tx, () -> batch.forEach(item -> put(tx, item)));
  }

  /** Too low if another producer has committed meanwhile, but then the attempt is rerun. */
  private long uncommittedPuts(Txn tx) {
    return tail.get(tx).sequence - tail.peek().sequence;
  }

  private String neverFits(String subject) {
    return subject + " can never fit in a capacity of " + capacity + "; use several transactions";
  }

  /** Adds the item at the end if there is room, and returns whether there was. */
  public boolean offer(Txn tx, E item) {
    requireNonNull(item, "item");
    Link<E> committed = tail.peek();
    if (committed.sequence == committed.limit() && putters.isKnownUnavailable(tx)) {
      return false;
    }
    Link<E> end = tail.get(tx);
    long limit = end.sequence < end.limit() ? end.limit() : findLimit(tx, end);
    if (end.sequence == limit) {
      return false;
    }
    tail.append(tx, end, item, limit);
    return true;
  }

  /**
   * Is {@link #put}, but returns false once the call has {@linkplain Txn#retryFor waited} so long.
   */
  public boolean offer(Txn tx, E item, Duration limit) {
    requireNonNull(limit, "limit");
    if (offer(tx, item)) {
      return true;
    }
    tx.retryFor(limit);
    return false;
  }

  /** Consumers can only add room, so the head need be relied on only if there is none. */
  private long findLimit(Txn tx, Link<E> end) {
    long limit = Link.sequenceOf(putters.glanceAtTrigger(tx)) + capacity;
    return end.sequence < limit ? limit : cursor.head.get(tx).sequence + capacity;
  }

  /** Waits for an item, and removes and returns the first. */
  public E take(Txn tx) {
    return Waits.forItem(tx, poll(tx));
  }

  /** Removes and returns the first item, or returns null if there is none. */
  public @Nullable E poll(Txn tx) {
    return cursor.poll(tx);
  }

  /**
   * Is {@link #take}, but returns null once the call has {@linkplain Txn#retryFor waited} so long.
   */
  public @Nullable E poll(Txn tx, Duration limit) {
    return Waits.forItem(tx, requireNonNull(limit, "limit"), poll(tx));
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

  /** Returns how many more items fit, or {@link Integer#MAX_VALUE} if the queue is unbounded. */
  public int remainingCapacity(Txn tx) {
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
   * the queue. Inside a transaction, use {@link #drain} unless the target is a view too, because
   * neither a rerun nor a rollback undoes additions to an ordinary collection.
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
