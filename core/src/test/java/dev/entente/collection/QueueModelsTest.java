package dev.entente.collection;

import static dev.entente.Stm.atomicallyGet;
import static dev.entente.support.Lockstep.proceeds;

import dev.entente.TVar;
import dev.entente.Txn;
import dev.entente.TxnFunction;
import dev.entente.collection.TBroadcast.Subscription;
import dev.entente.support.Lockstep;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each queue against its {@code java.util} counterpart, with rollbacks mixed in. */
class QueueModelsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, Integer.MAX_VALUE})
  void aQueueBehavesAsLinkedBlockingQueue(int capacity) {
    TQueue<Integer> queue =
        capacity == Integer.MAX_VALUE ? TQueue.unbounded() : TQueue.bounded(capacity);
    BlockingQueue<Integer> view = queue.asQueue();
    new Lockstep<BlockingQueue<Integer>>(
            new LinkedBlockingQueue<>(capacity),
            model -> filled(new LinkedBlockingQueue<>(capacity), model))
        .with("offer", queue::offer, Queue::offer)
        .with("timed offer", (tx, item) -> queue.offer(tx, item, Duration.ZERO), Queue::offer)
        .with("put", (tx, item) -> proceeds(tx, () -> queue.put(tx, item)), Queue::offer)
        .with(
            "putAll",
            (tx, item) -> capacity > 1 && proceeds(tx, () -> queue.putAll(tx, List.of(item, 0))),
            (model, item) -> model.remainingCapacity() > 1 && model.addAll(List.of(item, 0)))
        .plain("poll", queue::poll, Queue::poll)
        .plain("take", tx -> tx.orElse(queue::take, none -> null), Queue::poll)
        .plain("peek", queue::peek, Queue::peek)
        .plain("size", queue::size, Queue::size)
        .plain("isEmpty", queue::isEmpty, Queue::isEmpty)
        .plain("toList", queue::toList, List::copyOf)
        .with("drain", (tx, n) -> queue.drain(tx, n / 4), (model, n) -> drained(model, n / 4))
        .with("remove", (tx, item) -> view.remove(item), (model, item) -> model.remove(item))
        .with(
            "removeIf",
            (tx, n) -> view.removeIf(item -> item % 9 == n),
            (model, n) -> model.removeIf(item -> item % 9 == n))
        .with("native remove", queue::remove, (model, item) -> model.remove(item))
        .with(
            "native removeIf",
            (tx, n) -> queue.removeIf(tx, item -> item % 7 == n),
            (model, n) -> model.removeIf(item -> item % 7 == n))
        .with("iterator remove", (tx, n) -> thinOut(view, n), QueueModelsTest::thinOut)
        .run(capacity);
  }

  /** Enough puts that removals leave gaps in a long queue, and the head passes many cuts. */
  @Test
  void aLongQueueWithGapsKeepsItsOrderSizeAndRoom() {
    TQueue<Integer> queue = TQueue.bounded(40);
    new Lockstep<BlockingQueue<Integer>>(
            new LinkedBlockingQueue<>(40), model -> filled(new LinkedBlockingQueue<>(40), model))
        .with(
            "offers",
            (tx, n) -> IntStream.range(0, n).filter(item -> queue.offer(tx, item)).count(),
            (model, n) -> IntStream.range(0, n).filter(model::offer).count())
        .plain("poll", queue::poll, Queue::poll)
        .with("drain", (tx, n) -> queue.drain(tx, n / 3), (model, n) -> drained(model, n / 3))
        .with("remove", queue::remove, (model, item) -> model.remove(item))
        .with("thin out", (tx, n) -> thinOut(queue.asQueue(), n), QueueModelsTest::thinOut)
        .plain("room", queue::remainingCapacity, BlockingQueue::remainingCapacity)
        .plain("toList", queue::toList, List::copyOf)
        .run(4);
  }

  /** A queue of at most three items, and whether it is closed. */
  private static final class Closable {
    final Queue<Integer> items = new LinkedBlockingQueue<>(3);
    boolean closed;

    Closable copy() {
      Closable copy = new Closable();
      copy.items.addAll(items);
      copy.closed = closed;
      return copy;
    }

    Object put(int item, Object ifFull) {
      return closed ? "closed" : items.offer(item) ? true : ifFull;
    }

    Object take(Object ifOpen, Object ifClosed) {
      return !items.isEmpty() ? items.remove() : closed ? ifClosed : ifOpen;
    }

    boolean close() {
      closed = true;
      return true;
    }
  }

  /** Closing is for good, so the queue is replaced now and then. */
  @Test
  void aQueueClosesAsItsModelDoes() {
    TVar<TQueue<Integer>> current = TVar.of(TQueue.bounded(3));
    new Lockstep<>(new Closable(), Closable::copy)
        .with(
            "put",
            (tx, n) -> outcome(tx, same -> proceeds(tx, () -> current.get(tx).put(tx, n))),
            (model, n) -> model.put(n, false))
        .with(
            "timed offer",
            (tx, n) -> outcome(tx, same -> current.get(tx).offer(tx, n, Duration.ZERO)),
            (model, n) -> model.put(n, false))
        .with(
            "offer",
            (tx, n) -> current.get(tx).offer(tx, n),
            (model, n) -> !model.closed && model.items.offer(n))
        .plain("take", tx -> outcome(tx, current.get(tx)::take), m -> m.take("waits", "closed"))
        .plain(
            "takeOrNull",
            tx -> outcome(tx, current.get(tx)::takeOrNull),
            model -> model.take("waits", null))
        .plain(
            "timed poll",
            tx -> outcome(tx, same -> current.get(tx).poll(tx, Duration.ZERO)),
            model -> model.take(null, "closed"))
        .plain("poll", tx -> current.get(tx).poll(tx), model -> model.items.poll())
        .with("remove", (tx, n) -> current.get(tx).remove(tx, n), (m, n) -> m.items.remove(n))
        .plain("size", tx -> current.get(tx).size(tx), model -> model.items.size())
        .plain(
            "room",
            tx -> current.get(tx).remainingCapacity(tx),
            model -> model.closed ? 0 : 3 - model.items.size())
        .plain("isClosed", tx -> current.get(tx).isClosed(tx), model -> model.closed)
        .plain("close", tx -> proceeds(tx, () -> current.get(tx).close(tx)), Closable::close)
        .plain(
            "replace",
            tx -> proceeds(tx, () -> current.set(tx, TQueue.copyOf(current.get(tx).toList(tx), 3))),
            model -> {
              model.closed = false;
              return true;
            })
        .run(5);
  }

  @Test
  void aBroadcastClosesAsItsModelDoes() {
    TVar<TBroadcast<Integer>> channel = TVar.of(TBroadcast.create());
    TVar<Subscription<Integer>> reader = TVar.of(atomicallyGet(channel.peek()::subscribe));
    new Lockstep<>(new Closable(), Closable::copy)
        .with(
            "publish",
            (tx, n) ->
                reader.get(tx).size(tx) == 3
                    ? "skipped"
                    : outcome(tx, same -> proceeds(tx, () -> channel.get(tx).publish(tx, n))),
            (model, n) -> model.items.size() == 3 ? "skipped" : model.put(n, false))
        .plain("take", tx -> outcome(tx, reader.get(tx)::take), m -> m.take("waits", "closed"))
        .plain(
            "takeOrNull",
            tx -> outcome(tx, reader.get(tx)::takeOrNull),
            model -> model.take("waits", null))
        .plain(
            "go on with a copy",
            tx -> proceeds(tx, () -> reader.set(tx, reader.get(tx).copy(tx))),
            model -> true)
        .plain("isClosed", tx -> reader.get(tx).isClosed(tx), model -> model.closed)
        .plain("close", tx -> proceeds(tx, () -> channel.get(tx).close(tx)), Closable::close)
        .plain(
            "replace",
            tx -> {
              channel.set(tx, TBroadcast.create());
              reader.set(tx, channel.get(tx).subscribe(tx));
              return true;
            },
            model -> {
              model.items.clear();
              model.closed = false;
              return true;
            })
        .run(6);
  }

  @Test
  void aDequeBehavesAsArrayDeque() {
    TDeque<Integer> deque = TDeque.create();
    new Lockstep<Deque<Integer>>(new ArrayDeque<>(), ArrayDeque::new)
        .with("putFirst", (tx, n) -> proceeds(tx, () -> deque.putFirst(tx, n)), Deque::offerFirst)
        .with("putLast", (tx, n) -> proceeds(tx, () -> deque.putLast(tx, n)), Deque::offerLast)
        .plain("pollFirst", tx -> deque.pollFirst(tx, Duration.ZERO), Deque::pollFirst)
        .plain("takeLast", tx -> tx.orElse(deque::takeLast, none -> null), Deque::pollLast)
        .plain("peekFirst", deque::peekFirst, Deque::peekFirst)
        .plain("peekLast", deque::peekLast, Deque::peekLast)
        .plain("size", deque::size, Deque::size)
        .plain("isEmpty", deque::isEmpty, Deque::isEmpty)
        .with(
            "drain or list",
            (tx, n) -> n == 0 ? deque.drain(tx) : deque.toList(tx),
            (model, n) -> n == 0 ? drained(model, model.size()) : List.copyOf(model))
        .with("remove", deque::remove, (model, item) -> model.remove(item))
        .with(
            "removeIf",
            (tx, n) -> deque.removeIf(tx, item -> item % 9 == n),
            (model, n) -> model.removeIf(item -> item % 9 == n))
        .run(1);
  }

  @Test
  void aPriorityQueueBehavesAsTheJdks() {
    TPriorityQueue<Integer> queue = TPriorityQueue.create(Comparator.<Integer>reverseOrder());
    new Lockstep<PriorityQueue<Integer>>(
            new PriorityQueue<>(Comparator.<Integer>reverseOrder()), PriorityQueue::new)
        .with("put", (tx, n) -> proceeds(tx, () -> queue.put(tx, n)), Queue::offer)
        .with("put negated", (tx, n) -> proceeds(tx, () -> queue.put(tx, -n)), (m, n) -> m.add(-n))
        .plain("take", tx -> tx.orElse(queue::take, none -> null), Queue::poll)
        .plain("peek", queue::peek, Queue::peek)
        .plain("size", queue::size, Queue::size)
        .plain("isEmpty", queue::isEmpty, Queue::isEmpty)
        .with(
            "drain or list",
            (tx, n) -> n == 0 ? queue.drain(tx) : queue.toList(tx),
            (model, n) -> drained(n == 0 ? model : new PriorityQueue<>(model), model.size()))
        .with("remove", queue::remove, (model, item) -> model.remove(item))
        .with(
            "removeIf",
            (tx, n) -> queue.removeIf(tx, item -> item % 9 == n),
            (model, n) -> model.removeIf(item -> item % 9 == n))
        .run(2);
  }

  @Test
  void aBroadcastBehavesAsOneArrayDequeForEachSubscriber() {
    TBroadcast<Integer> channel = TBroadcast.create();
    List<Subscription<Integer>> readers =
        Stream.generate(() -> atomicallyGet(channel::subscribe)).limit(2).toList();
    new Lockstep<List<Queue<Integer>>>(
            List.of(new ArrayDeque<>(), new ArrayDeque<>()),
            model -> model.stream().<Queue<Integer>>map(ArrayDeque::new).toList())
        .with(
            "publish",
            (tx, item) -> proceeds(tx, () -> channel.publish(tx, item)),
            (model, item) -> model.get(0).add(item) && model.get(1).add(item))
        .with("poll", (tx, n) -> readers.get(n % 2).poll(tx), (m, n) -> m.get(n % 2).poll())
        .with("peek", (tx, n) -> readers.get(n % 2).peek(tx), (m, n) -> m.get(n % 2).peek())
        .with("size", (tx, n) -> readers.get(n % 2).size(tx), (m, n) -> m.get(n % 2).size())
        .plain("drain", readers.get(0)::drain, model -> drained(model.get(0), Integer.MAX_VALUE))
        .plain("a new subscription", tx -> channel.subscribe(tx).isEmpty(tx), model -> true)
        .with(
            "drain a copy",
            (tx, n) -> readers.get(n % 2).copy(tx).drain(tx),
            (model, n) -> List.copyOf(model.get(n % 2)))
        .run(3);
  }

  /** Returns a call's result, or says that it waits or is refused. */
  private static Object outcome(Txn tx, TxnFunction<Object, RuntimeException> call) {
    try {
      return tx.orElse(call, none -> "waits");
    } catch (QueueClosedException refused) {
      return "closed";
    }
  }

  /** Removes two neighbours out of every few items through an iterator, and returns the rest. */
  private static List<Integer> thinOut(Queue<Integer> queue, int n) {
    int index = n;
    for (Iterator<Integer> items = queue.iterator(); items.hasNext(); index++) {
      items.next();
      if (index % 11 < 2) {
        items.remove();
      }
    }
    return List.copyOf(queue);
  }

  private static <Q extends Queue<Integer>> Q filled(Q queue, Queue<Integer> items) {
    queue.addAll(items);
    return queue;
  }

  private static List<Integer> drained(Queue<Integer> model, int limit) {
    List<Integer> items = new ArrayList<>();
    while (items.size() < limit && !model.isEmpty()) {
      items.add(model.remove());
    }
    return items;
  }
}
