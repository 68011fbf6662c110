package dev.entente.examples.workers;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void aFailureReachesTheOwnerAndClosingStopsTheRest() throws Exception {
    var failure = new OutOfMemoryError();
    var started = new CountDownLatch(1);
    var stopped = new CountDownLatch(1);
    try (var workers = new Workers()) {
      workers.start(
          1,
          () -> {
            started.countDown();
            while (!Thread.currentThread().isInterrupted()) {
              LockSupport.park();
            }
            stopped.countDown();
          });
      started.await();
      workers.start(
          1,
          () -> {
            throw failure;
          });
      assertThatThrownBy(workers::await).isSameAs(failure);
    }
    stopped.await();
  }
}
