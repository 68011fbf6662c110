package dev.entente.engine.kernel;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A place in the queue for the {@linkplain Claim#TOP top rank}. Unlike a fair lock's, it is kept
 * when a timed wait runs out, and any thread can end it.
 */
public final class TopRankTicket {
  private static final AtomicReference<@Nullable TopRankTicket> LAST = new AtomicReference<>();

  private final CountDownLatch ended = new CountDownLatch(1);

  /** Null once this ticket is up. A ticket that is given up leaves it for the next to wait on. */
  private volatile @Nullable TopRankTicket earlier;

  /** Joins the queue, and has the waiter wait for the end of each ticket ahead. */
  void await(Consumer<CountDownLatch> waiter) {
    earlier = LAST.getAndSet(this);
    for (TopRankTicket ahead = earlier; ahead != null; ahead = earlier) {
      waiter.accept(ahead.ended);
      earlier = ahead.earlier;
    }
  }

  void end() {
    ended.countDown();
  }
}
