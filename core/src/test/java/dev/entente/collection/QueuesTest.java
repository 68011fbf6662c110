package dev.entente.collection;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.Stm.snapshot;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.entente.TLong;
import dev.entente.TxnAction;
import dev.entente.TxnFunction;
import dev.entente.collection.TBroadcast.Subscription;
import dev.entente.support.Garbage;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the queues promise beyond their results: conflicts, costs, memory and refusals. */
class QueuesTest {
  private final Staged staged = new Staged();
  private final TQueue<Integer> queue = TQueue.bounded(3);

  @Test
  void aConsumerDoesNotConflictWithAProducer() {
    atomically(tx -> queue.put(tx, 1));

    assertNoConflict(queue::take, tx -> queue.put(tx, 2));

    assertThat(queue.asQueue()).containsExactly(2);
  }

  @Test
  void aProducerDoesNotConflictWithAConsumerEvenWhenItHasToLookForRoom() {
    atomically(tx -> queue.putAll(tx, List.of(0, 1)));

    for (int item = 2; item < 10; item++) {
      int next = item;
      assertNoConflict(tx -> queue.put(tx, next), queue::take);
    }

    assertThat(queue.asQueue()).containsExactly(8, 9);
  }

  @Test
  void aPollThatFoundNothingSurvivesTheQueueFillingAndEmptying() {
    TLong misses = TLong.of(0);

    staged.atomically(
        tx -> {
          misses.add(tx, queue.poll(tx) == null ? 1 : 0);
          staged.duringFirstRun(rival -> queue.put(rival, 1));
          staged.duringFirstRun(queue::take);
        });

    assertThat(staged.runs()).isEqualTo(1);
    assertThat(misses.peek()).isEqualTo(1);
  }

  @Test
  void aPollThatFoundNothingIsRerunIfAnItemStays() {
    TLong misses = TLong.of(0);

    staged.atomically(
        tx -> {
          misses.add(tx, queue.poll(tx) == null ? 1 : 0);
          staged.duringFirstRun(rival -> queue.put(rival, 1));
        });

    assertThat(misses.peek()).isZero();
  }

  @Test
  void noAttemptSeesRoomWithoutTheCommitThatMadeIt() {
    TLong taken = TLong.of(0);
    atomically(tx -> queue.putAll(tx, List.of(1, 2, 3)));

    staged.atomically(
        tx -> {
          long seen = taken.get(tx);
          staged.duringFirstRun(rival -> taken.set(rival, queue.take(rival)));
          boolean room = queue.offer(tx, 4);
          assertThat(room).isEqualTo(seen == 1);
        });

    assertThat(queue.asQueue()).containsExactly(2, 3, 4);
  }

  @Test
  void theEndsOfADequeDoNotConflict() {
    TDeque<Integer> deque = TDeque.create();
    atomically(tx -> List.of(1, 2, 3).forEach(item -> deque.putLast(tx, item)));

    assertNoConflict(tx -> deque.putFirst(tx, 0), deque::takeLast);
    assertNoConflict(deque::takeFirst, deque::takeLast);

    assertThat(atomicallyGet(deque::toList)).containsExactly(1);
  }

  @Test
  void subscribersConflictNeitherWithEachOtherNorWithThePublisher() {
    TBroadcast<Integer> channel = TBroadcast.create();
    Subscription<Integer> one = atomicallyGet(channel::subscribe);
    Subscription<Integer> other = atomicallyGet(channel::subscribe);
    atomically(tx -> channel.publish(tx, 1));

    assertNoConflict(one::take, rival -> channel.publish(rival, other.take(rival) + 1));

    assertThat(atomicallyGet(one::drain)).containsExactly(2);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 16, Integer.MAX_VALUE})
  void itemsPassBetweenManyThreadsOnceEachAndInOrder(int capacity) {
    TQueue<Integer> shared = TQueue.bounded(capacity);
    int each = 2000;
    TLong sum = TLong.of(0);

    Worker.inParallel(
        4,
        thread -> {
          int[] latest = {-1, -1};
          for (int i = 0; i < each; i++) {
            if (thread < 2) {
              int item = 2 * i + thread;
              atomically(tx -> shared.put(tx, item));
            } else {
              int item = atomicallyGet(shared::take);
              assertThat(item).isGreaterThan(latest[item % 2]);
              latest[item % 2] = item;
              atomically(tx -> sum.add(tx, item));
            }
          }
        });

    assertThat(sum.peek()).isEqualTo(IntStream.range(0, 2 * each).sum());
  }

  /** Each cell that a transaction touches takes room in its logs, so this counts those too. */
  @Test
  void noTakeOrPutOnALongQueueAllocatesMoreThanAFixedAmount() {
    TQueue<Integer> longQueue = TQueue.bounded(200_000);
    Runnable put = () -> atomically(tx -> longQueue.put(tx, 0));
    Runnable take = () -> atomically(longQueue::take);
    put.run();
    take.run();
    IntStream.range(0, 200_000).forEach(i -> put.run());

    for (int i = 0; i < 1000; i++) {
      assertThat(Garbage.allocatedBy(take)).isLessThan(100_000);
      assertThat(Garbage.allocatedBy(put)).isLessThan(100_000);
    }
  }

  @Test
  void aPriorityQueueComparesLogarithmicallyOftenAndKeepsEqualItemsInOrder() {
    AtomicInteger comparisons = new AtomicInteger();
    Comparator<Integer> byTens = Comparator.comparing(item -> item / 10);
    TPriorityQueue<Integer> heap =
        TPriorityQueue.create(
            (one, other) -> {
              assertThat(comparisons.incrementAndGet()).isLessThanOrEqualTo(2 * 12);
              return byTens.compare(one, other);
            });
    List<Integer> items = IntStream.range(0, 4096).boxed().toList();

    for (Integer item : items) {
      comparisons.set(0);
      atomically(tx -> heap.put(tx, item));
    }
    for (Integer item : items) {
      comparisons.set(0);
      assertThat(atomicallyGet(heap::take)).isEqualTo(item);
    }
  }

  @Test
  void noQueueKeepsAnItemThatWasTaken() {
    TQueue<Object> fifo = TQueue.unbounded();
    TDeque<Object> deque = TDeque.create();
    TPriorityQueue<Object> heap =
        TPriorityQueue.create(Comparator.comparing(String.class::isInstance));
    TBroadcast<Object> channel = TBroadcast.create();
    Subscription<Object> subscription = atomicallyGet(channel::subscribe);
    atomically(channel::subscribe); // One that is dropped must keep nothing either.

    WeakReference<Object> taken =
        atomicallyGet(
            tx -> {
              Object first = new Object();
              for (Object item : List.of(first, "stays")) {
                fifo.put(tx, item);
                deque.putLast(tx, item);
                heap.put(tx, item);
                channel.publish(tx, item);
              }
              return new WeakReference<>(first);
            });
    atomically(fifo::take);
    atomically(deque::takeFirst);
    atomically(heap::take);
    atomically(subscription::take);

    Garbage.awaitCollected(taken);
    atomically(
        tx ->
            assertThat(
                    List.of(
                        fifo.take(tx), deque.takeFirst(tx), heap.take(tx), subscription.take(tx)))
                .containsOnly("stays"));
  }

  @Test
  void aSnapshotSeesTheQueueAsItWas() {
    TQueue<Integer> empty = TQueue.unbounded();
    atomically(tx -> queue.putAll(tx, List.of(1, 2)));

    List<Object> seen =
        snapshot(
            tx -> {
              staged.meanwhile(rival -> empty.putAll(rival, queue.drain(rival)));
              return List.of(queue.peek(tx), queue.size(tx), queue.toList(tx), empty.isEmpty(tx));
            });

    assertThat(seen).containsExactly(1, 2, List.of(1, 2), true);
  }

  @Test
  void aChoiceAmongTenThousandQueuesIsWokenByTheLast() {
    List<TQueue<Integer>> queues =
        Stream.generate(TQueue::<Integer>unbounded).limit(10_000).toList();
    List<TxnFunction<Integer, RuntimeException>> takes =
        queues.stream().<TxnFunction<Integer, RuntimeException>>map(each -> each::take).toList();
    Worker chooser = staged.blockedIn(tx -> assertThat(tx.firstOf(takes)).isEqualTo(7));

    atomically(tx -> queues.get(queues.size() - 1).put(tx, 7));

    chooser.join();
    assertThat(staged.runs()).isEqualTo(2);
  }

  @Test
  void drainingFreesTheWholeCapacityForAllWaitingProducers() {
    atomically(tx -> queue.putAll(tx, List.of(1, 2, 3)));
    List<Worker> producers =
        Stream.of(4, 5, 6).map(item -> staged.blockedIn(tx -> queue.put(tx, item))).toList();

    List<Integer> drained = atomicallyGet(queue::drain);
    assertThat(drained).containsExactly(1, 2, 3);

    producers.forEach(Worker::join);
    assertThat(queue.asQueue()).containsExactly(4, 5, 6);
  }

  @Test
  void aBatchWaitsUntilAllOfItFits() {
    atomically(tx -> queue.put(tx, 0));
    Worker producer = staged.blockedIn(tx -> queue.putAll(tx, List.of(1, 2, 3)));
    assertThat(atomicallyGet(queue::remainingCapacity)).isEqualTo(2);

    atomically(queue::take);

    producer.join();
    assertThat(queue.asQueue()).containsExactly(1, 2, 3);
  }

  @Test
  void whatCanNeverFitIsRefusedAtOnce() {
    List<Integer> four = Collections.nCopies(4, 0);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> TQueue.bounded(0))
        .withMessageContaining("at least 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> atomically(tx -> queue.putAll(tx, four)))
        .withMessageContaining("4 items can never fit in a capacity of 3");
    assertThatIllegalStateException()
        .isThrownBy(() -> atomically(tx -> four.forEach(item -> queue.put(tx, item))))
        .withMessageContaining("can never fit in a capacity of 3");
    assertThat(queue.asQueue()).isEmpty();
  }

  private static void assertNoConflict(
      TxnAction<RuntimeException> body, TxnAction<RuntimeException> rival) {
    Staged overlapped = new Staged();
    overlapped.atomically(
        tx -> {
          body.run(tx);
          overlapped.duringFirstRun(rival);
        });
    assertThat(overlapped.runs()).isEqualTo(1);
  }
}
