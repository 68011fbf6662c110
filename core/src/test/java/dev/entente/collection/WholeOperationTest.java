package dev.entente.collection;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.entente.Txn;
import dev.entente.support.Sneaky;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.io.IOException;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A body that catches what an operation throws finds nothing of that operation left. */
class WholeOperationTest {
  private int callsLeft = -1;

  /** A key whose methods throw a checked exception when the calls run out. */
  private final class Key implements Comparable<Key> {
    private final int id;

    Key(int id) {
      this.id = id;
    }

    @Override
    public int hashCode() {
      return countCall(id % 2);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && countCall(id) == key.id;
    }

    @Override
    public int compareTo(Key other) {
      return Integer.compare(countCall(id), other.id);
    }

    @Override
    public String toString() {
      return "k" + id;
    }
  }

  private int countCall(int result) {
    return callsLeft-- == 0 ? Sneaky.<Integer, RuntimeException>sneak(new IOException()) : result;
  }

  /** Fails each call in turn, commits, and checks that nothing has changed. */
  private void failAtEachCall(Supplier<Object> state, Consumer<Txn> operation) {
    String before = state.get().toString();
    int allowed = 0;
    for (; failsAfter(allowed, operation); allowed++) {
      assertThat(state.get()).hasToString(before);
    }
    assertThat(allowed).isPositive();
    assertThat(state.get().toString()).isNotEqualTo(before);
  }

  private boolean failsAfter(int calls, Consumer<Txn> operation) {
    return atomicallyGet(
        tx -> {
          callsLeft = calls;
          Throwable thrown = catchThrowable(() -> operation.accept(tx));
          callsLeft = -1;
          return thrown instanceof IOException;
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aMapsBulkOperationsAreWhole(boolean sorted) {
    AbstractTMap<Key, Integer> map = sorted ? new TSortedMap<>(null, 3) : TMap.create();
    Map<Key, Integer> batch = new TreeMap<>();
    IntStream.range(0, 6).forEach(id -> batch.put(new Key(id), id));
    Supplier<Object> state =
        () -> atomicallyGet(tx -> map.size(tx) + " " + new TreeMap<>(new MapView<>(map)));

    failAtEachCall(state, tx -> map.putAll(tx, batch));
    failAtEachCall(state, tx -> map.replaceAll(tx, (key, value) -> countCall(value + 1)));
    failAtEachCall(state, tx -> new MapView<>(map).keySet().removeIf(key -> key.id == 2));
    if (!sorted) {
      failAtEachCall(state, map::clear);
    }
  }

  @Test
  void addAllIsWhole() {
    TSet<Key> set = TSet.create();
    failAtEachCall(
        set.asSet()::size, tx -> set.addAll(tx, List.of(new Key(0), new Key(1), new Key(2))));
  }

  @Test
  void theQueuesOperationsAreWhole() {
    TPriorityQueue<Key> heap = TPriorityQueue.of(new Key(1), new Key(3), new Key(0), new Key(4));
    failAtEachCall(() -> atomicallyGet(heap::toList), tx -> heap.put(tx, new Key(2)));
    failAtEachCall(() -> atomicallyGet(heap::toList), heap::drain);
    BlockingQueue<Key> queue = TQueue.of(new Key(0), new Key(1), new Key(2)).asQueue();
    failAtEachCall(() -> queue, tx -> queue.remove(new Key(1)));
    failAtEachCall(() -> queue, tx -> queue.removeIf(key -> countCall(key.id) == 0));
  }

  @Test
  void aBatchThatCanNeverFitAddsNothing() {
    TQueue<Integer> queue = TQueue.bounded(3);
    atomically(
        tx -> {
          queue.put(tx, 0);
          assertThatIllegalStateException().isThrownBy(() -> queue.putAll(tx, List.of(1, 2, 3)));
        });
    assertThat(queue.asQueue()).containsExactly(0);
  }

  @Test
  void aPredicateThatTakesFromItsOwnQueueIsRefused() {
    BlockingQueue<Integer> queue = TQueue.of(1, 2, 3).asQueue();
    assertThatThrownBy(() -> queue.removeIf(item -> queue.poll() == 1))
        .isInstanceOf(ConcurrentModificationException.class);
    assertThat(queue).containsExactly(1, 2, 3);
  }

  /** A map of 0 to 99 whose comparator cannot compare -1 with any other key. */
  private static TSortedMap<Integer, Integer> mapThatRefusesMinusOne() {
    TSortedMap<Integer, Integer> map =
        TSortedMap.create(
            (one, other) -> {
              if (!one.equals(other) && Math.min(one, other) == -1) {
                throw new ClassCastException();
              }
              return one.compareTo(other);
            });
    IntStream.range(0, 100).forEach(key -> map.asMap().put(key, key));
    return map;
  }

  @Test
  void thePageOnWhichAComparatorThrewCountsAsRead() {
    TSortedMap<Integer, Integer> map = mapThatRefusesMinusOne();
    Worker waiter =
        new Staged().blockedIn(tx -> tx.check(catchThrowable(() -> map.put(tx, -1, 0)) == null));

    atomically(map::clear);

    waiter.join();
    assertThat(map.asMap()).hasToString("{-1=0}");
  }

  @Test
  void aComparatorDoesNotThrowForAPageThatTheTransactionHasReplaced() {
    TSortedMap<Integer, Integer> map = mapThatRefusesMinusOne();
    atomically(
        tx -> {
          map.clear(tx);
          map.put(tx, -1, 0);
        });
    assertThat(map.asMap()).hasToString("{-1=0}");
  }

  @Test
  void aStackOverflowAtAnyDepthLeavesEachStructureSound() {
    TQueue<Integer> queue = TQueue.unbounded();
    TDeque<Integer> deque = TDeque.create();
    TSortedMap<Integer, Integer> map = new TSortedMap<>(null, 3);
    List<Consumer<Txn>> operations =
        List.of(
            tx -> queue.put(tx, 0),
            tx -> deque.putLast(tx, 0),
            tx -> map.put(tx, map.isEmpty(tx) ? 0 : map.lastKey(tx) + 1, 0),
            tx -> map.remove(tx, map.lastKey(tx) / 2),
            deque::pollFirst);
    for (Consumer<Txn> operation : operations) {
      IntStream.range(0, 20).forEach(i -> atomically(operation::accept));
      atomically(tx -> deque.putLast(tx, 0));
      try {
        atomically(tx -> runAtTheEndOfTheStack(() -> operation.accept(tx)));
      } catch (IllegalStateException neverCommits) {
        assertThat(neverCommits).hasMessageContaining("ran out of stack");
      }

      atomically(
          tx -> {
            assertThat(queue.toList(tx)).hasSize(queue.size(tx));
            assertThat(deque.toList(tx)).hasSize(deque.size(tx));
          });
      TreeShape.check(map, 3);
    }
  }

  /** Tries the task with one more free frame each time, until it fits. */
  @SuppressWarnings("InfiniteRecursion") // it is meant to overflow
  private static void runAtTheEndOfTheStack(Runnable task) {
    try {
      runAtTheEndOfTheStack(task);
    } catch (StackOverflowError e) {
      task.run();
    }
  }
}
