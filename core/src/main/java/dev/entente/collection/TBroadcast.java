package dev.entente.collection;

import static java.util.Objects.requireNonNull;

import dev.entente.Txn;
import dev.entente.engine.diagnostics.Names;
import dev.entente.engine.run.Initializers;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A channel in which each subscriber sees every later item, all in the same order.
 *
 * <p>A publisher never waits. An item is stored once, and kept until every subscription that is
 * still reachable has taken it. So there is no need to unsubscribe, but a subscription that is kept
 * and never read holds on to everything.
 *
 * @param <E> the type of the items
 */
public final class TBroadcast<E> {
  private final Tail<E> tail = new Tail<>(Link.end(this, 0, 0));
  private final Backlog<E> backlog = new Backlog<>(tail);

  private TBroadcast() {
    Initializers.noteNewCollection();
  }

  /** Makes a channel with no subscribers. */
  public static <E> TBroadcast<E> create() {
    return new TBroadcast<>();
  }

  /** Names this broadcast, as {@link dev.entente.TVar#named} does, and returns it. */
  public TBroadcast<E> named(String name) {
    return Names.give(this, name);
  }

  /**
   * Adds an item for every subscription made so far.
   *
   * @throws QueueClosedException if the broadcast is closed
   */
  public void publish(Txn tx, E item) {
    requireNonNull(item, "item");
    Link<E> last = tail.get(tx);
    if (last.isClosed()) {
      throw QueueClosedException.forPut(this);
    }
    if (Backlog.isBoundary(last)) {
      backlog.reach(tx, last);
    }
    tail.append(tx, last, item, 0);
  }

  /** Returns a subscription to the items published from this point on. */
  public Subscription<E> subscribe(Txn tx) {
    return new Subscription<>(this, backlog.subscribe(tx));
  }

  /**
   * Closes the broadcast for good, and ends every wait for it. Each subscription gives out the
   * items that it has left, and then behaves as a {@linkplain TQueue#close closed queue} does. A
   * later subscription has no items. Closing a closed broadcast does nothing.
   */
  public void close(Txn tx) {
    if (!isClosed(tx)) {
      tail.close(tx);
    }
  }

  /** See {@link TQueue#isClosed}. */
  public boolean isClosed(Txn tx) {
    return tail.isClosed(tx);
  }

  /** Shows the name, and nothing that would take a transaction to read. */
  @Override
  public String toString() {
    return Names.label(this, "TBroadcast");
  }

  /**
   * One subscriber's items, which behave as the consuming end of a {@link TQueue}. Threads that
   * share a subscription share out its items. Different subscriptions never conflict.
   *
   * @param <E> the type of the items
   */
  public static final class Subscription<E> {
    private final TBroadcast<E> broadcast;
    private final Cursor<E> cursor;

    private Subscription(TBroadcast<E> broadcast, End<E> head) {
      this.broadcast = broadcast;
      this.cursor = new Cursor<>(head, broadcast.tail, /* alone= */ false);
    }

    /**
     * Returns a new subscription that has the items which this one has now, and gets every later
     * item. Taking from either leaves the other as it is. No item is copied.
     */
    public Subscription<E> copy(Txn tx) {
      return new Subscription<>(broadcast, broadcast.backlog.copy(tx, cursor.head));
    }

    /** See {@link TQueue#take}. */
    public E take(Txn tx) {
      return cursor.take(tx);
    }

    /** See {@link TQueue#takeOrNull}. */
    public @Nullable E takeOrNull(Txn tx) {
      return cursor.takeOrNull(tx);
    }

    /** See {@link TQueue#poll(Txn)}. */
    public @Nullable E poll(Txn tx) {
      return cursor.poll(tx);
    }

    /** See {@link TQueue#poll(Txn, Duration)}. */
    public @Nullable E poll(Txn tx, Duration limit) {
      return cursor.poll(tx, limit);
    }

    /** See {@link TQueue#peek}. */
    public @Nullable E peek(Txn tx) {
      return cursor.peek(tx);
    }

    /** See {@link TQueue#drain(Txn)}. */
    public List<E> drain(Txn tx) {
      return cursor.drain(tx, Integer.MAX_VALUE);
    }

    /** See {@link TQueue#size}. */
    public int size(Txn tx) {
      return cursor.size(tx);
    }

    /** See {@link TQueue#isEmpty}. */
    public boolean isEmpty(Txn tx) {
      return peek(tx) == null;
    }

    /** Whether the broadcast is closed, though this subscription may still have items. */
    public boolean isClosed(Txn tx) {
      return broadcast.isClosed(tx);
    }
  }
}
