package dev.entente.examples.docs;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.collection.TBroadcast;
import dev.entente.collection.TQueue;
import dev.entente.sync.TSemaphore;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The samples of docs/queues.md. */
class QueuesSamplesTest {
  @Test
  void aJobIsTakenTogetherWithAPermit() {
    // sample
    TQueue<String> urgent = TQueue.unbounded();
    TQueue<String> routine = TQueue.bounded(100);
    TSemaphore workers = TSemaphore.of(4);
    atomically(tx -> routine.put(tx, "sweep"));

    String job =
        atomicallyGet(
            tx -> {
              workers.acquire(tx); // holds no permit while it waits for a job
              return tx.orElse(urgent::take, routine::take);
            });
    // end sample

    assertThat(job).isEqualTo("sweep");
    assertThat(atomicallyGet(workers::available)).isEqualTo(3);
  }

  @Test
  void anOrderIsCancelled() {
    // sample
    TQueue<String> orders = TQueue.of("tea", "soup", "cake");
    boolean cancelled = atomicallyGet(tx -> orders.remove(tx, "soup")); // leaves tea and cake
    // end sample

    assertThat(cancelled).isTrue();
    assertThat(orders.asQueue()).containsExactly("tea", "cake");
  }

  @Test
  void aConsumerEndsWithItsQueue() {
    // sample
    TQueue<String> lines = TQueue.of("one", "two");
    atomically(lines::close);

    List<String> handled = new ArrayList<>();
    for (String line; (line = atomicallyGet(lines::takeOrNull)) != null; ) {
      handled.add(line);
    }
    // end sample

    assertThat(handled).containsExactly("one", "two");
  }

  @Test
  void aCopyStartsWhereItsOriginalIs() {
    // sample
    TBroadcast<String> news = TBroadcast.create();
    TBroadcast.Subscription<String> reader = atomicallyGet(news::subscribe);
    atomically(tx -> news.publish(tx, "rain"));

    TBroadcast.Subscription<String> second = atomicallyGet(reader::copy); // has "rain" too
    TBroadcast.Subscription<String> late = atomicallyGet(news::subscribe); // has nothing yet
    // end sample

    assertThat(atomicallyGet(reader::drain)).containsExactly("rain");
    assertThat(atomicallyGet(second::drain)).containsExactly("rain");
    assertThat(atomicallyGet(late::drain)).isEmpty();
  }
}
