package dev.entente.sync;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;

import dev.entente.TxnAction;
import dev.entente.collection.TBroadcast;
import dev.entente.collection.TDeque;
import dev.entente.collection.TPriorityQueue;
import dev.entente.collection.TQueue;
import java.util.stream.Stream;

/** Something that is used up at first. Each release lets one acquisition through. */
record Resource(
    String name, TxnAction<RuntimeException> acquire, TxnAction<RuntimeException> release) {
  /** Each way to wait at a synchronizer or a queue. */
  static Stream<Resource> all() {
    TMVar<Integer> full = TMVar.of(0);
    TQueue<Integer> bounded = TQueue.bounded(1);
    atomically(tx -> bounded.put(tx, 0));
    TDeque<Integer> deque = TDeque.create();
    TPriorityQueue<Integer> heap = TPriorityQueue.create();
    TBroadcast<Integer> channel = TBroadcast.create();
    TBroadcast.Subscription<Integer> subscription = atomicallyGet(channel::subscribe);
    return Stream.concat(
        principal(),
        Stream.of(
            new Resource("TMVar.put", tx -> full.put(tx, 0), full::take),
            new Resource("TQueue.put", tx -> bounded.put(tx, 0), bounded::take),
            new Resource("TDeque.takeFirst", deque::takeFirst, tx -> deque.putLast(tx, 0)),
            new Resource("TPriorityQueue.take", heap::take, tx -> heap.put(tx, 0)),
            new Resource("Subscription.take", subscription::take, tx -> channel.publish(tx, 0))));
  }

  /** The three that are worth a thousand threads each. */
  static Stream<Resource> principal() {
    TMVar<Integer> slot = TMVar.empty();
    TSemaphore semaphore = TSemaphore.of(0);
    TQueue<Integer> queue = TQueue.unbounded();
    return Stream.of(
        new Resource("TMVar.take", slot::take, tx -> slot.put(tx, 0)),
        new Resource("TSemaphore.acquire", semaphore::acquire, semaphore::release),
        new Resource("TQueue.take", queue::take, tx -> queue.put(tx, 0)));
  }

  @Override
  public String toString() {
    return name;
  }
}
