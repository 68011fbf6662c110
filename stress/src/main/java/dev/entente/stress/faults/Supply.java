package dev.entente.stress.faults;

import dev.entente.TLong;
import dev.entente.Txn;
import dev.entente.collection.TDeque;
import dev.entente.collection.TPriorityQueue;
import dev.entente.collection.TQueue;
import dev.entente.sync.TSemaphore;
import java.util.Collections;
import java.util.function.Consumer;

/** A structure that starts with no items, as a way to add one and a way to wait for one. */
record Supply(Consumer<Txn> put, Consumer<Txn> take) {
  /** How many items every kind can hold. */
  private static final int CAPACITY = 8;

  /** The structure. */
  enum Kind {
    QUEUE,
    ROOM_IN_QUEUE,
    DEQUE,
    PRIORITY_QUEUE,
    SEMAPHORE,
    COUNTER;

    Supply create() {
      return switch (this) {
        case QUEUE -> {
          TQueue<Integer> queue = TQueue.unbounded();
          yield new Supply(tx -> queue.put(tx, 1), queue::take);
        }
        case ROOM_IN_QUEUE -> {
          TQueue<Integer> queue = TQueue.bounded(CAPACITY);
          queue.asQueue().addAll(Collections.nCopies(CAPACITY, 1));
          yield new Supply(queue::take, tx -> queue.put(tx, 1));
        }
        case DEQUE -> {
          TDeque<Integer> deque = TDeque.create();
          yield new Supply(tx -> deque.putLast(tx, 1), deque::takeFirst);
        }
        case PRIORITY_QUEUE -> {
          TPriorityQueue<Integer> queue = TPriorityQueue.create();
          yield new Supply(tx -> queue.put(tx, 1), queue::take);
        }
        case SEMAPHORE -> {
          TSemaphore permits = TSemaphore.of(0);
          yield new Supply(permits::release, permits::acquire);
        }
        case COUNTER -> {
          TLong count = TLong.of(0);
          yield new Supply(
              tx -> count.add(tx, 1),
              tx -> {
                tx.check(count.test(tx, items -> items > 0));
                count.add(tx, -1);
              });
        }
      };
    }
  }
}
