package dev.entente.engine;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A place in the queue for the {@linkplain Claim#TOP supreme rank}. Unlike a fair lock's, it is
 * kept when a timed wait runs out, and any thread can end it.
 */
final class TopRankTicket {
  private static final AtomicReference<@Nullable TopRankTicket> LAST = new AtomicReference<>();

  private final CountDownLatch ended = new CountDownLatch(1);

  /** Null once this turn has come. A turn that is given up leaves it for the next to wait on. */
  private volatile @Nullable TopRankTicket earlier;

  void await(WaitBudget budget, boolean interruptible) {
    earlier = LAST.getAndSet(this);
    for (TopRankTicket ahead = earlier; ahead != null; ahead = earlier) {
      budget.await(ahead.ended, /* cell= */ null, /* timed= */ true, interruptible);
      earlier = ahead.earlier;
    }
  }

  void end() {
    ended.countDown();
  }
}
