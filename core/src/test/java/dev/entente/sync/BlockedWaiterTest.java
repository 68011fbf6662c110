package dev.entente.sync;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.Stm.atomicallyWith;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.TLong;
import dev.entente.collection.TQueue;
import dev.entente.support.Await;
import dev.entente.support.Held;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

/** A woken waiter that blocks on something else lets the next waiter have its turn. */
class BlockedWaiterTest {
  private final TQueue<String> queue = TQueue.unbounded();
  private final TLong other = TLong.of(0);
  private final CountDownLatch served = new CountDownLatch(1);

  @Test
  void whileItWaitsForAnothersFinalizer() {
    Held finalizer = Held.inFinalizer(tx -> other.add(tx, 1));
    Worker first = Worker.blockedIn(() -> atomically(tx -> other.add(tx, queue.take(tx).length())));
    finalizer.during(this::serveTheNextWaiter);
    first.join();
  }

  @Test
  void whileItsOwnFinalizerRuns() {
    Worker first = Worker.blockedIn(() -> atomicallyWith(queue::take, item -> served.await()));
    Worker second = Worker.blockedIn(() -> atomically(tx -> tx.check(!queue.isEmpty(tx))));
    atomically(tx -> queue.put(tx, "a"));
    second.join();
    served.countDown();
    first.join();
    assertThat(queue.asQueue()).isEmpty();
  }

  @Test
  void whileItsRollbackHookRunsAfterAConflict() {
    Staged staged = new Staged();
    Worker first =
        staged.blockedIn(
            tx -> {
              queue.take(tx);
              other.get(tx);
              if (staged.runs() == 2) {
                tx.afterRollback(
                    () -> Await.until("the next is served", () -> served.getCount() == 0));
                staged.meanwhile(rival -> other.add(rival, 1));
              }
            });
    serveTheNextWaiter();
    first.join();
  }

  private void serveTheNextWaiter() {
    Worker second = Worker.blockedIn(() -> atomicallyGet(queue::take));
    atomically(tx -> queue.putAll(tx, List.of("a", "b")));
    second.join();
    served.countDown();
  }
}
