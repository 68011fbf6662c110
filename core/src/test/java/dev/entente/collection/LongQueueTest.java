package dev.entente.collection;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.TxnAction;
import dev.entente.support.Garbage;
import org.junit.jupiter.api.Test;

/** No take pays for the items behind it, as one that had to reverse or copy them would. */
class LongQueueTest {
  private static final int TAKES = 1_000;
  private static final int ITEMS = 1_000_000;

  /** Room for a thread's new logs, but for no work in proportion to the items. */
  private static final long MAX_BYTES = 500_000;

  @Test
  void aQueueServesAtAFixedCost() {
    TQueue<String> queue = TQueue.unbounded();
    assertFixedCost(tx -> queue.put(tx, "item"), queue::take);
  }

  @Test
  void aDequeServesAtAFixedCostFromFrontToBack() {
    TDeque<String> deque = TDeque.create();
    assertFixedCost(tx -> deque.putFirst(tx, "item"), deque::takeLast);
  }

  @Test
  void aDequeServesAtAFixedCostFromBackToFront() {
    TDeque<String> deque = TDeque.create();
    assertFixedCost(tx -> deque.putLast(tx, "item"), deque::takeFirst);
  }

  @Test
  void aSubscriptionServesAtAFixedCost() {
    TBroadcast<String> channel = TBroadcast.create();
    TBroadcast.Subscription<String> subscription = atomicallyGet(channel::subscribe);
    assertFixedCost(tx -> channel.publish(tx, "item"), subscription::take);
  }

  private static void assertFixedCost(
      TxnAction<RuntimeException> put, TxnAction<RuntimeException> take) {
    atomically(put);
    atomically(take);
    for (int i = 0; i < ITEMS; i++) {
      atomically(put);
    }

    for (int i = 0; i < TAKES; i++) {
      assertThat(Garbage.allocatedBy(() -> atomically(take))).isLessThan(MAX_BYTES);
      atomically(put);
    }
  }
}
