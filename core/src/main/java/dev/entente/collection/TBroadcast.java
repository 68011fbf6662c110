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
  private final End<E> tail = new End<>(".tail", new Link<>(this, 0, 0, null));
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

  /** Adds an item for every subscription made so far. */
  public void publish(Txn tx, E item) {
    requireNonNull(item, "item");
    Link<E> last = tail.get(tx);
    if (Backlog.isBoundary(last)) {
      backlog.reach(tx, last);
    }
    tail.append(tx, last, item, 0);
  }

  /** Returns a subscription to the items published from this point on. */
  public Subscription<E> subscribe(Txn tx) {
    return new Subscription<>(new Cursor<>(backlog.subscribe(tx), tail, /* alone= */ false));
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
    private final Cursor<E> cursor;

    private Subscription(Cursor<E> cursor) {
      this.cursor = cursor;
    }

    /** See {@link TQueue#take}. */
    public E take(Txn tx) {
      return Waits.forItem(tx, poll(tx));
    }

    /** See {@link TQueue#poll(Txn)}. */
    public @Nullable E poll(Txn tx) {
      return cursor.poll(tx);
    }

    /** See {@link TQueue#poll(Txn, Duration)}. */
    public @Nullable E poll(Txn tx, Duration limit) {
      return Waits.forItem(tx, requireNonNull(limit, "limit"), poll(tx));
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
  }
}
