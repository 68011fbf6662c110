package dev.entente.collection;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.entente.TxnAction;
import dev.entente.engine.kernel.Transaction;
import dev.entente.support.Garbage;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Removing items from the middle of a queue. */
class QueueRemovalTest {
  private static List<Integer> range(int count) {
    return IntStream.range(0, count).boxed().toList();
  }

  @Test
  void anIteratorsRemovalTouchesFewCellsHoweverFarItIsFromTheHead() {
    BlockingQueue<Integer> queue = TQueue.copyOf(range(3_000)).asQueue();

    for (Iterator<Integer> items = queue.iterator(); items.hasNext(); ) {
      if (items.next() % 3 != 0) {
        new Staged()
            .atomically(
                tx -> {
                  Transaction transaction = Transaction.of(tx);
                  transaction.spill();
                  items.remove();
                  assertThat(transaction.view.size() + transaction.writes.size()).isBetween(1, 20);
                });
      }
    }

    assertThat(queue).hasSize(1_000).allMatch(item -> item % 3 == 0);
  }

  @Test
  void anIteratorFindsItsItemWhenOthersHaveRemovedItsNeighbours() {
    BlockingQueue<Integer> queue = TQueue.copyOf(range(6)).asQueue();
    Iterator<Integer> items = queue.iterator();
    IntStream.range(0, 4).forEach(i -> items.next());
    queue.remove(2);
    queue.remove(4);

    items.remove();
    items.next();
    items.remove();

    assertThat(queue).containsExactly(0, 1, 5).hasSize(3);
  }

  @Test
  void removedItemsLeaveNothingBehindAFirstItemThatStays() {
    TQueue<Object> queue = TQueue.of("stays");
    Object item = new Object();
    WeakReference<Object> removed = new WeakReference<>(item);
    for (int i = 0; i < 1_000; i++) {
      queue.asQueue().add(item);
      queue.asQueue().remove(item);
    }
    item = null;

    Garbage.awaitCollected(removed);
    new Staged()
        .atomically(
            tx -> {
              Transaction.of(tx).spill();
              assertThat(queue.toList(tx)).containsExactly("stays");
              assertThat(Transaction.of(tx).view.size()).isBetween(1, 10);
            });
  }

  @Test
  void eachRemovalLetsOneProducerIn() {
    TQueue<Integer> queue = TQueue.copyOf(range(4), 4);
    List<Worker> producers =
        IntStream.of(4, 5, 6)
            .mapToObj(item -> Worker.blockedIn(() -> queue.asQueue().put(item)))
            .toList();

    atomically(tx -> queue.removeIf(tx, item -> item % 2 == 1));
    producers.get(0).join();
    producers.get(1).join();
    producers.get(2).awaitBlocked();
    assertThat(queue.asQueue()).containsExactlyInAnyOrder(0, 2, 4, 5);

    atomically(tx -> queue.remove(tx, 2));
    producers.get(2).join();
  }

  @Test
  void aPutAfterRemovingItsOwnItemsWaitsForAnOlderOneToGo() {
    TQueue<Integer> queue = TQueue.copyOf(List.of(0), 2);
    Worker producer =
        Worker.blockedIn(
            () ->
                atomically(
                    tx -> {
                      queue.put(tx, 1);
                      queue.remove(tx, 1);
                      queue.putAll(tx, List.of(2, 3));
                    }));

    atomically(queue::take);

    producer.join();
    assertThat(queue.asQueue()).containsExactly(2, 3);
  }

  @Test
  void eachItemIsTakenOrRemovedButNotBoth() {
    TQueue<Integer> queue = TQueue.bounded(16);
    List<Integer> gone = Collections.synchronizedList(new ArrayList<>());

    Worker.inParallel(
        3,
        thread -> {
          if (thread == 0) {
            for (int item : range(5_000)) {
              atomically(tx -> queue.put(tx, item));
              if (item % 3 == 0 && atomicallyGet(tx -> queue.remove(tx, item - 2))) {
                gone.add(item - 2);
              }
            }
            atomically(queue::close);
          } else {
            for (Integer item; (item = atomicallyGet(queue::takeOrNull)) != null; ) {
              gone.add(item);
              int later = item + 3;
              if (atomicallyGet(tx -> queue.remove(tx, later))) {
                gone.add(later);
              }
            }
          }
        });

    assertThat(gone.stream().sorted().toList()).isEqualTo(range(5_000));
    assertThat(atomicallyGet(queue::size)).isZero();
  }

  @Test
  void aPriorityQueueRemovesByEqualsAndKeepsTheOrderOfArrival() {
    TPriorityQueue<String> queue =
        TPriorityQueue.copyOf(
            List.of("c", "bb", "a", "b", "a", "d"), Comparator.comparing(String::length));

    atomically(tx -> assertThat(queue.remove(tx, "z")).isFalse());
    atomically(tx -> assertThat(queue.remove(tx, "a")).isTrue());
    atomically(tx -> queue.put(tx, "e"));

    assertThat(atomicallyGet(queue::toList)).containsExactly("c", "b", "a", "d", "e", "bb");
  }

  @Test
  void aPredicateThatTakesFromItsOwnQueueIsRefused() {
    TDeque<Integer> deque = TDeque.of(1, 2, 3);
    TPriorityQueue<Integer> heap = TPriorityQueue.of(1, 2, 3);
    List<TxnAction<RuntimeException>> removals =
        List.of(
            tx -> deque.removeIf(tx, item -> deque.takeFirst(tx) == 1),
            tx -> heap.removeIf(tx, item -> heap.take(tx) == 1));

    for (TxnAction<RuntimeException> removal : removals) {
      assertThatExceptionOfType(ConcurrentModificationException.class)
          .isThrownBy(() -> atomically(removal));
    }
  }

  @Test
  void aNullArgumentIsNamed() {
    assertNames("item", tx -> TQueue.of(1).remove(tx, null));
    assertNames("item", tx -> TDeque.of(1).remove(tx, null));
    assertNames("item", tx -> TPriorityQueue.of(1).remove(tx, null));
    assertNames("unwanted", tx -> TQueue.of(1).removeIf(tx, null));
    assertNames("unwanted", tx -> TDeque.of(1).removeIf(tx, null));
    assertNames("unwanted", tx -> TPriorityQueue.of(1).removeIf(tx, null));
  }

  private static void assertNames(String argument, TxnAction<RuntimeException> call) {
    assertThatNullPointerException().isThrownBy(() -> atomically(call)).withMessage(argument);
  }
}
