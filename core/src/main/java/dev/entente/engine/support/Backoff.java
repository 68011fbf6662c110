package dev.entente.engine.support;

import java.util.concurrent.ThreadLocalRandom;

/**
 * Keeps a thread that has lost a race out of the way for a while.
 *
 * <p>Two threads that fight over a cache line get less done than either would alone. So the pause
 * doubles while collisions come close together, across transactions, and a rare collision costs
 * next to nothing.
 */
public final class Backoff {
  private static final long MIN_NANOS = 250;
  private static final long MAX_NANOS = 64_000;

  /** A collision this soon after the last pause counts as the same fight. */
  private static final long FIGHT_NANOS = 20_000;

  /** A pause longer than this offers the processor to another thread. */
  private static final long YIELD_NANOS = 8_000;

  private long limitNanos = MIN_NANOS;
  private long lastEndNanos;

  public void pause() {
    long start = System.nanoTime();
    limitNanos =
        start - lastEndNanos < FIGHT_NANOS
            ? Math.min(MAX_NANOS, 2 * limitNanos)
            : Math.max(MIN_NANOS, limitNanos / 4);
    long nanos = ThreadLocalRandom.current().nextLong(limitNanos / 2, limitNanos);
    if (nanos > YIELD_NANOS) {
      SpinWait.yieldProcessor();
    }
    // Each turn takes more than 8 ns, so the count only ends the loop if the timer stands still.
    long now = start;
    for (long turns = nanos / 8; turns > 0 && now - start < nanos; turns--) {
      Thread.onSpinWait();
      now = System.nanoTime();
    }
    lastEndNanos = now;
  }
}
