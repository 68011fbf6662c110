package dev.entente.engine;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A thread's identity, which its successive {@link Transaction}s share.
 *
 * <p>A busy thread has a writer id, so that it recognises its own stamps without advancing the
 * clock, and counts its commits without an atomic instruction. The id is free again once the
 * identity has been collected. A thread without one is only slower.
 */
final class ThreadIdentity {
  private static final VarHandle COUNT = MethodHandles.arrayElementVarHandle(long[].class);

  /** Puts each writer's count on a 128-byte line of its own. */
  private static final int STRIDE = 16;

  private static final long[] COMMITS = new long[(Word.WRITERS + 1) * STRIDE];
  private static final AtomicLong LAST_HOLDER = new AtomicLong();

  /** The holder of each id, from 1. Guarded by its own monitor. */
  private static final List<WeakReference<ThreadIdentity>> HOLDERS = new ArrayList<>();

  /** The id in this thread's stamps, or 0. */
  final int writer;

  /** What this thread puts in the word of a cell that it locks. */
  final long lock;

  /** Picks the stripe of a {@link StripedCount} that this thread adds to. */
  int stripe;

  private @Nullable Backoff backoff;

  private ThreadIdentity(int writer, long lock) {
    this.writer = writer;
    this.lock = lock;
    this.stripe = (int) Word.holderOf(lock);
  }

  static ThreadIdentity anonymous() {
    return new ThreadIdentity(0, Word.lock(LAST_HOLDER.incrementAndGet()));
  }

  /** Returns a identity with a writer id, if this has one or one is free. */
  ThreadIdentity renew() {
    if (writer != 0) {
      return this;
    }
    synchronized (HOLDERS) {
      int free = 0;
      while (free < HOLDERS.size() && !HOLDERS.get(free).refersTo(null)) {
        free++;
      }
      if (free + 1 == Word.WRITERS) {
        return this;
      }
      ThreadIdentity identity = new ThreadIdentity(free + 1, lock);
      if (free == HOLDERS.size()) {
        HOLDERS.add(new WeakReference<>(identity));
      } else {
        HOLDERS.set(free, new WeakReference<>(identity));
      }
      return identity;
    }
  }

  Backoff backoff() {
    if (backoff == null) {
      backoff = new Backoff();
    }
    return backoff;
  }

  void countCommit() {
    if (writer == 0) {
      Counters.TOTAL.add(Event.COMMIT);
    } else {
      // Only the holder writes this count. Opaque mode lets others read it whole.
      int index = writer * STRIDE;
      COUNT.setOpaque(COMMITS, index, COMMITS[index] + 1);
    }
  }

  /** The commits that were counted under writer ids. */
  static long commits() {
    long sum = 0;
    for (int writer = 1; writer < Word.WRITERS; writer++) {
      sum += (long) COUNT.getOpaque(COMMITS, writer * STRIDE);
    }
    return sum;
  }
}
