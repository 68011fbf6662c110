package dev.entente.examples.docs;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.collection.TQueue;
import dev.entente.sync.TSemaphore;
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
}
