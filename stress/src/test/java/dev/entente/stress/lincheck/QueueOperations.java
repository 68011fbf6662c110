package dev.entente.stress.lincheck;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;

import dev.entente.collection.TBroadcast;
import dev.entente.collection.TDeque;
import dev.entente.collection.TPriorityQueue;
import dev.entente.collection.TQueue;
import dev.entente.sync.TMVar;
import dev.entente.sync.TPromise;
import dev.entente.sync.TSemaphore;
import java.util.List;
import org.jetbrains.lincheck.datastructures.Operation;

/** The operations of each queue and synchronizer, for Lincheck. */
public final class QueueOperations {
  private QueueOperations() {}

  public static class Fifo {
    private final TQueue<Integer> queue = TQueue.bounded(2);

    @Operation
    public boolean offer(int item) {
      return atomicallyGet(tx -> queue.offer(tx, item));
    }

    @Operation
    public Integer poll() {
      return atomicallyGet(queue::poll);
    }

    @Operation
    public Integer rotate(int item) {
      return atomicallyGet(tx -> queue.offer(tx, item) ? queue.poll(tx) : null);
    }

    @Operation
    public boolean remove(int item) {
      return queue.asQueue().remove(item);
    }

    @Operation
    public int size() {
      return atomicallyGet(queue::size);
    }
  }

  public static class Deque {
    private final TDeque<Integer> deque = TDeque.create();

    @Operation
    public void putFirst(int item) {
      atomically(tx -> deque.putFirst(tx, item));
    }

    @Operation
    public void putLast(int item) {
      atomically(tx -> deque.putLast(tx, item));
    }

    @Operation
    public Integer pollFirst() {
      return atomicallyGet(deque::pollFirst);
    }

    @Operation
    public Integer pollLast() {
      return atomicallyGet(deque::pollLast);
    }

    @Operation
    public int size() {
      return atomicallyGet(deque::size);
    }
  }

  public static class Priority {
    private final TPriorityQueue<Integer> queue = TPriorityQueue.create();

    @Operation
    public void put(int item) {
      atomically(tx -> queue.put(tx, item));
    }

    @Operation
    public Integer poll() {
      return atomicallyGet(queue::poll);
    }
  }

  public static class Broadcast {
    private final TBroadcast<Integer> channel = TBroadcast.create();
    private final TBroadcast.Subscription<Integer> one = atomicallyGet(channel::subscribe);
    private final TBroadcast.Subscription<Integer> other = atomicallyGet(channel::subscribe);

    @Operation
    public void publish(int item) {
      atomically(tx -> channel.publish(tx, item));
    }

    @Operation
    public Integer pollOne() {
      return atomicallyGet(one::poll);
    }

    @Operation
    public List<Integer> drainOther() {
      return atomicallyGet(other::drain);
    }
  }

  public static class Slot {
    private final TMVar<Integer> slot = TMVar.empty();

    @Operation
    public boolean offer(int value) {
      return atomicallyGet(tx -> slot.offer(tx, value));
    }

    @Operation
    public Integer poll() {
      return atomicallyGet(slot::poll);
    }
  }

  public static class Permits {
    private final TSemaphore semaphore = TSemaphore.of(1);

    @Operation
    public boolean tryAcquire() {
      return atomicallyGet(semaphore::tryAcquire);
    }

    @Operation
    public void release() {
      atomically(semaphore::release);
    }

    @Operation
    public int available() {
      return atomicallyGet(semaphore::available);
    }
  }

  public static class Promise {
    private final TPromise<Integer> promise = TPromise.create();

    @Operation
    public boolean complete(int value) {
      return atomicallyGet(tx -> promise.complete(tx, value));
    }

    @Operation
    public Integer peek() {
      return atomicallyGet(promise::peek);
    }
  }
}
