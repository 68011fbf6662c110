package dev.entente.engine.kernel;

import dev.entente.engine.cell.Word;
import dev.entente.engine.support.Backoff;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A thread's identity, which its successive transactions share.
 *
 * <p>A busy thread has a writer id, so that it recognises its own stamps without advancing the
 * clock, and counts its commits without an atomic instruction. The id is free again once the
 * identity has been collected. A thread without one is only slower.
 */
public final class ThreadIdentity {
  private static final AtomicLong LAST_HOLDER = new AtomicLong();

  /** The holder of each id, from 1. Guarded by its own monitor. */
  private static final List<WeakReference<ThreadIdentity>> HOLDERS = new ArrayList<>();

  /** The id in this thread's stamps, or 0. */
  public final int writer;

  /** What this thread puts in the word of a cell that it locks. */
  public final long lock;

  /** Picks the stripe that this thread uses, where a structure has one for each busy thread. */
  public int stripe;

  private @Nullable Backoff backoff;

  private ThreadIdentity(int writer, long lock) {
    this.writer = writer;
    this.lock = lock;
    this.stripe = (int) Word.holderOf(lock);
  }

  public static ThreadIdentity anonymous() {
    return new ThreadIdentity(0, Word.lock(LAST_HOLDER.incrementAndGet()));
  }

  /** Returns a identity with a writer id, if this has one or one is free. */
  public ThreadIdentity renew() {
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

  public Backoff backoff() {
    if (backoff == null) {
      backoff = new Backoff();
    }
    return backoff;
  }
}
