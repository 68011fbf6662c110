package dev.entente.jvm;

import static dev.entente.Stm.atomically;

import dev.entente.Stm;
import dev.entente.TArray;
import dev.entente.TLong;
import dev.entente.TLongArray;
import dev.entente.TStruct;
import dev.entente.TVar;
import dev.entente.Transactor;
import dev.entente.Txn;
import dev.entente.TxnTimeoutException;
import dev.entente.collection.KeyRange;
import dev.entente.collection.TBroadcast;
import dev.entente.collection.TDeque;
import dev.entente.collection.TMap;
import dev.entente.collection.TPriorityQueue;
import dev.entente.collection.TQueue;
import dev.entente.collection.TSet;
import dev.entente.collection.TSortedMap;
import dev.entente.sync.TMVar;
import dev.entente.sync.TPromise;
import dev.entente.sync.TSemaphore;
import java.time.Duration;
import java.util.List;

/** A program that runs one trivial transaction, and then uses every feature for the first time. */
final class FirstUses {
  /** Its initialization marks the end of the trivial transaction in the JVM's log. */
  static final class Start {
    private Start() {}
  }

  /** And this one the end of the program's work. */
  static final class Finish {
    private Finish() {}
  }

  private final Transactor named = Stm.named("first uses");
  private final TLong number = TLong.of(0);
  private final TVar<String> text = TVar.of("");
  private final TLongArray numbers = TLongArray.ofLength(5000);
  private final TArray<String> texts = TArray.filled(1, "");
  private final TStruct struct = TStruct.of(1, 1);
  private final TMap<Integer, String> map = TMap.create();
  private final TSet<Integer> set = TSet.create();
  private final TSet<Long> crowd = TSet.create();
  private final TSortedMap<Integer, String> sortedMap = TSortedMap.create();
  private final TQueue<String> queue = TQueue.bounded(1);
  private final TDeque<String> deque = TDeque.create();
  private final TPriorityQueue<String> heap = TPriorityQueue.create();
  private final TBroadcast<String> broadcast = TBroadcast.create();
  private final TSemaphore semaphore = TSemaphore.of(1);
  private final TMVar<String> slot = TMVar.empty();
  private final TPromise<String> promise = TPromise.create();

  private FirstUses() {}

  public static void main(String[] arguments) throws Exception {
    FirstUses program = new FirstUses();
    atomically(tx -> program.number.set(tx, 1));
    Class.forName(Start.class.getName());
    program.useEverything();
    Class.forName(Finish.class.getName());
  }

  private void useEverything() throws InterruptedException {
    named.atomically(
        tx -> {
          tx.reuse("block", block -> useVariables(block) && useMaps(block));
          useQueues(tx);
          tx.retryFor(Duration.ofMillis(1));
        });
    Stm.atomicallyWith(this::useVariables, result -> number.peek());
    Stm.irrevocably(this::useMaps);
    Stm.snapshot(tx -> commitElsewhere() && map.values(tx).isEmpty());
    atomically(tx -> number.set(tx, 0));
    atomically(
        tx -> {
          if (number.get(tx) >= 0) {
            commitElsewhere();
          }
          number.set(tx, 0);
        });
    waitInVain();
  }

  private boolean useVariables(Txn tx) {
    number.setDeferred(tx, number.defer(tx).combine(text.defer(tx), (n, t) -> n + t.length()));
    number.add(tx, 1);
    text.updateDeferred(tx, String::strip);
    for (int i = 0; i < numbers.length(); i++) {
      numbers.set(tx, i, numbers.get(tx, i) + 1);
    }
    texts.set(tx, 0, texts.get(tx, 0));
    struct.setWord(tx, 0, struct.getWord(tx, 0));
    tx.afterCommit(number::peek);
    return tx.orElse(
        first -> {
          first.afterRollback(number::peek);
          return first.retry();
        },
        second -> number.test(second, n -> n > 0) && text.test(second, String::isEmpty));
  }

  private boolean useMaps(Txn tx) {
    for (int key = 0; key < 200; key++) {
      map.merge(tx, key, "value", String::concat);
      sortedMap.put(tx, key, "value");
      set.add(tx, key);
    }
    for (long half = 0; half < 100; half++) {
      crowd.add(tx, (half << 32) | half); // All have one hash.
    }
    map.forEach(tx, (key, value) -> sortedMap.floorKey(tx, key));
    sortedMap.forEachInRange(tx, 10, 20, (key, value) -> map.remove(tx, key));
    map.scan(tx).forEach(entry -> sortedMap.remove(tx, entry.getKey() + 100));
    sortedMap.scan(tx, KeyRange.atLeast(5)).forEach(entry -> sortedMap.remove(tx, entry.getKey()));
    crowd.scan(tx).forEach(element -> crowd.remove(tx, element));
    sortedMap.clear(tx);
    set.clear(tx);
    return map.asMap().get(-1) == null && map.size(tx) > 0;
  }

  private void useQueues(Txn tx) {
    TBroadcast.Subscription<String> subscription = broadcast.subscribe(tx);
    broadcast.publish(tx, "item");
    queue.put(tx, subscription.take(tx));
    deque.putFirst(tx, queue.take(tx));
    heap.put(tx, deque.takeLast(tx));
    slot.put(tx, heap.take(tx));
    promise.complete(tx, slot.take(tx));
    semaphore.acquire(tx);
    semaphore.release(tx);
  }

  private boolean commitElsewhere() throws InterruptedException {
    Thread rival = new Thread(() -> atomically(tx -> number.set(tx, -1)));
    rival.start();
    rival.join();
    return true;
  }

  private void waitInVain() {
    try {
      named.withTimeout(Duration.ofMillis(1)).atomicallyGet(tx -> tx.firstOf(List.of(queue::take)));
      throw new AssertionError("Took from an empty queue");
    } catch (TxnTimeoutException expected) {
      // Its message was the last thing to make.
    }
  }
}
