package dev.entente.engine;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Every way in which the library puts a thread to sleep. Each may return early, and leaves an
 * interrupt flag set. A {@link ForkJoinPool} is told, so that it can start another worker for the
 * task that would end the wait.
 */
final class Parking {
  private Parking() {}

  /** Sleeps until the thread is unparked, for so long or {@link WaitBudget#FOREVER}. */
  static void park(@Nullable Object blocker, long nanos) {
    if (Thread.currentThread() instanceof ForkJoinWorkerThread) {
      inPool(() -> parkNow(blocker, nanos));
    } else {
      parkNow(blocker, nanos);
    }
  }

  static void await(CountDownLatch latch, long nanos) {
    if (Thread.currentThread() instanceof ForkJoinWorkerThread) {
      inPool(() -> awaitNow(latch, nanos));
    } else {
      awaitNow(latch, nanos);
    }
  }

  private static void parkNow(@Nullable Object blocker, long nanos) {
    if (Direct.lendMonitor()) {
      return;
    }
    if (nanos == WaitBudget.FOREVER) {
      LockSupport.park(blocker);
    } else {
      LockSupport.parkNanos(blocker, nanos);
    }
  }

  @SuppressWarnings("CheckReturnValue") // the caller looks at the latch
  private static void awaitNow(CountDownLatch latch, long nanos) {
    try {
      if (!Direct.lendMonitor()) {
        latch.await(nanos, TimeUnit.NANOSECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static void inPool(Runnable sleep) {
    try {
      ForkJoinPool.managedBlock(
          new ForkJoinPool.ManagedBlocker() {
            @Override
            public boolean block() {
              sleep.run();
              return true;
            }

            @Override
            public boolean isReleasable() {
              return false;
            }
          });
    } catch (RejectedExecutionException | InterruptedException poolIsFullOrStopping) {
      sleep.run();
    }
  }
}
