package dev.entente.sync;

import static java.util.Objects.requireNonNull;

import dev.entente.Txn;
import dev.entente.engine.diagnostics.Names;
import dev.entente.engine.parts.LongPart;
import dev.entente.engine.waiting.Availability;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A count of permits. Acquiring and releasing do not conflict while there are enough of them.
 *
 * <p>Of the threads that wait for the same number of permits, a release wakes only the one that has
 * waited longest. A thread that has not had to wait, or that asks for fewer, may get in first.
 * Permits have no owner: any thread may release, and releases may exceed the initial count.
 */
public final class TSemaphore {
  private final LongPart permits;

  private TSemaphore(int initial) {
    permits = new LongPart(this, "", initial);
  }

  /**
   * Makes a semaphore.
   *
   * @throws IllegalArgumentException if {@code permits} is negative, as do the other methods
   */
  public static TSemaphore of(int permits) {
    return new TSemaphore(requireCount(permits));
  }

  /** Names this semaphore, as {@link dev.entente.TVar#named} does, and returns it. */
  public TSemaphore named(String name) {
    return Names.give(this, name);
  }

  /** Waits for a permit, and takes it. */
  public void acquire(Txn tx) {
    acquire(tx, 1);
  }

  /** Waits until there are so many permits, and takes them all at once. */
  public void acquire(Txn tx, int count) {
    tx.check(tryAcquire(tx, count));
  }

  /** Takes a permit if there is one, and returns whether there was. */
  public boolean tryAcquire(Txn tx) {
    return tryAcquire(tx, 1);
  }

  /** Takes so many permits or none, and returns whether there were enough. */
  public boolean tryAcquire(Txn tx, int count) {
    if (new Demand(permits, requireCount(count)).isKnownUnavailable(tx)
        || !permits.test(tx, available -> available >= count)) {
      return false;
    }
    permits.add(tx, -count);
    return true;
  }

  /** Acquires, but returns false once the call has {@linkplain Txn#retryFor waited} so long. */
  public boolean tryAcquire(Txn tx, int count, Duration limit) {
    requireNonNull(limit, "limit");
    boolean acquired = tryAcquire(tx, count);
    if (!acquired) {
      tx.retryFor(limit);
    }
    return acquired;
  }

  /** Adds a permit. */
  public void release(Txn tx) {
    release(tx, 1);
  }

  /** Adds so many permits. */
  public void release(Txn tx, int count) {
    permits.add(tx, requireCount(count));
  }

  /**
   * Returns the number of permits, or {@link Integer#MAX_VALUE} if there are more. From here on,
   * any acquisition or release is a conflict.
   */
  public int available(Txn tx) {
    return (int) Math.min(permits.get(tx), Integer.MAX_VALUE);
  }

  /** Shows the last committed number of permits. */
  @Override
  public String toString() {
    return Names.label(this, "TSemaphore[" + permits.peek() + "]");
  }

  private static int requireCount(int count) {
    if (count < 0) {
      throw new IllegalArgumentException("A number of permits cannot be negative: " + count);
    }
    return count;
  }

  /** Equal demands wait in one line, so a large one never holds up a small one that can be met. */
  private static final class Demand extends Availability {
    private final int count;

    Demand(LongPart permits, int count) {
      super(permits, null);
      this.count = count;
    }

    @Override
    protected boolean isAvailable(long available, @Nullable Object ref, @Nullable Object unused) {
      return available >= count;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Demand that && count == that.count;
    }

    @Override
    public int hashCode() {
      return count;
    }
  }
}
