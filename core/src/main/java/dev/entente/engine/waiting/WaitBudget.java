package dev.entente.engine.waiting;

import dev.entente.engine.overflow.Orphan;
import dev.entente.engine.support.Parking;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** How long a call has waited, counted from the start of its first wait, and how long it may. */
public final class WaitBudget {
  /** No limit, in nanoseconds. */
  public static final long FOREVER = Parking.FOREVER;

  /** How often a wait for another transaction looks for {@link Orphan}s. */
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

  final WaitLimit limit;
  private boolean started;
  private long startNanos;

  /** The time waited before this attempt; fixed, so that a body gets one answer throughout. */
  private long waitedNanos;

  /** The smallest limit that this attempt has given to {@code retryFor}. */
  private long alarmNanos = FOREVER;

  public @Nullable NestedTimeouts nested;

  public WaitBudget(WaitLimit limit) {
    this.limit = limit;
  }

  /** Converts a limit, taking a negative one as zero and a huge one as {@link #FOREVER}. */
  public static long nanos(Duration limit) {
    return Math.max(0, TimeUnit.NANOSECONDS.convert(limit));
  }

  /** Whether the call has waited this long. If not, its next sleep ends when it has. */
  public boolean hasWaited(long limitNanos) {
    if (waitedNanos >= limitNanos) {
      return true;
    }
    alarmNanos = Math.min(alarmNanos, limitNanos);
    return false;
  }

  boolean hasAlarm() {
    return alarm() != FOREVER;
  }

  /** Returns when the body must run again though nothing changes, counted from the first wait. */
  private long alarm() {
    return nested == null ? alarmNanos : Math.min(alarmNanos, nested.alarm(since()));
  }

  public void beginAttempt() {
    waitedNanos = started ? elapsedNanos() : 0;
    alarmNanos = FOREVER;
  }

  void requireNoInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw limit.interrupted();
    }
  }

  /** Returns the time left until the alarm or the timeout, and throws if the timeout has come. */
  long nanosToSleep() {
    long elapsed = elapsedNanos();
    long timeout = limit.timeoutNanos();
    long alarm = alarm();
    if (timeout < alarm && elapsed >= timeout) {
      throw limit.timedOut();
    }
    long end = Math.min(alarm, timeout);
    return end == FOREVER ? FOREVER : end - elapsed;
  }

  /**
   * Waits for another transaction. An interrupt that does not end the wait is kept for later.
   *
   * @param timed whether the call's timeout ends the wait
   * @param interruptible whether an interrupt does
   */
  public void await(CountDownLatch latch, boolean timed, boolean interruptible) {
    boolean interrupted = false;
    try {
      while (latch.getCount() > 0) {
        interrupted |= Thread.interrupted();
        if (interrupted && interruptible) {
          throw limit.interrupted();
        }
        long nanos = timed ? Math.min(POLL_NANOS, nanosToTimeout()) : POLL_NANOS;
        Orphan.adoptAll();
        Parking.await(latch, nanos);
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private long nanosToTimeout() {
    if (limit.timeoutNanos() == FOREVER) {
      return FOREVER;
    }
    long left = limit.timeoutNanos() - elapsedNanos();
    if (left <= 0) {
      throw limit.timedOut();
    }
    return left;
  }

  /** Returns the time of the call's first wait, which is now if it has had none. */
  public long since() {
    if (!started) {
      started = true;
      startNanos = System.nanoTime();
    }
    return startNanos;
  }

  private long elapsedNanos() {
    long start = since();
    return System.nanoTime() - start;
  }
}
