package dev.entente.collection;

import static dev.entente.Stm.atomicallyGet;
import static dev.entente.support.Lockstep.proceeds;

import dev.entente.collection.TBroadcast.Subscription;
import dev.entente.support.Lockstep;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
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
        .run(capacity);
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
        .run(3);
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
