package dev.entente.engine.support;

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
public final class Parking {
  /** No limit, in nanoseconds. */
  public static final long FOREVER = Long.MAX_VALUE;

  private static final ThreadLocal<@Nullable Object> LENT = new ThreadLocal<>();

  /** Spares most programs the thread-local. A thread needs to see only its own write. */
  private static boolean everLent;

  private Parking() {}

  /**
   * Makes this thread let go of a monitor that it holds whenever it sleeps, or if that is null of
   * none. Returns the earlier choice.
   */
  public static @Nullable Object lend(@Nullable Object monitor) {
    everLent = true;
    Object earlier = LENT.get();
    LENT.set(monitor);
    return earlier;
  }

  /** Sleeps until the thread is unparked, for so long or {@link #FOREVER}. */
  public static void park(@Nullable Object blocker, long nanos) {
    if (Thread.currentThread() instanceof ForkJoinWorkerThread) {
      inPool(() -> parkNow(blocker, nanos));
    } else {
      parkNow(blocker, nanos);
    }
  }

  public static void await(CountDownLatch latch, long nanos) {
    if (Thread.currentThread() instanceof ForkJoinWorkerThread) {
      inPool(() -> awaitNow(latch, nanos));
    } else {
      awaitNow(latch, nanos);
    }
  }

  private static void parkNow(@Nullable Object blocker, long nanos) {
    if (sleptOutsideMonitor()) {
      return;
    }
    if (nanos == FOREVER) {
      LockSupport.park(blocker);
    } else {
      LockSupport.parkNanos(blocker, nanos);
    }
  }

  @SuppressWarnings("CheckReturnValue") // the caller looks at the latch
  private static void awaitNow(CountDownLatch latch, long nanos) {
    try {
      if (!sleptOutsideMonitor()) {
        latch.await(nanos, TimeUnit.NANOSECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Nothing notifies the monitor, so the sleep is short and the caller polls. */
  @SuppressWarnings("WaitNotInLoop")
  private static boolean sleptOutsideMonitor() {
    Object monitor = everLent ? LENT.get() : null;
    if (monitor == null) {
      return false;
    }
    try {
      monitor.wait(1);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return true;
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
