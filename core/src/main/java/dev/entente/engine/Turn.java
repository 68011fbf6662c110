package dev.entente.engine;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A place in the queue for the {@linkplain Claim#SUPREME supreme rank}. Unlike a fair lock's, it is
 * kept when a timed wait runs out, and any thread can end it.
 */
final class Turn {
  private static final AtomicReference<@Nullable Turn> LAST = new AtomicReference<>();

  private final CountDownLatch ended = new CountDownLatch(1);

  /** Null once this turn has come. A turn that is given up leaves it for the next to wait on. */
  private volatile @Nullable Turn earlier;

  void await(Patience patience, boolean interruptible) {
    earlier = LAST.getAndSet(this);
    for (Turn ahead = earlier; ahead != null; ahead = earlier) {
      patience.await(ahead.ended, /* cell= */ null, /* timed= */ true, interruptible);
      earlier = ahead.earlier;
    }
  }

  void end() {
    ended.countDown();
  }
}
