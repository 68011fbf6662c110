package dev.entente.stress.faults;

import org.jspecify.annotations.Nullable;

/** Sets off a fault at a chosen {@link Spot} of one thread's transaction. */
final class Hazard {
  private volatile @Nullable Thread victim;
  private Runnable fault = () -> {};
  private int spotsLeft;

  /** Where the fault went off, if it has. */
  @Nullable Spot struck;

  /** Whether a body has run to its end, without which nothing can have committed. */
  boolean bodyEnded;

  /** Runs the fault once, when this thread has passed so many spots. */
  void arm(int spots, Runnable fault) {
    this.fault = fault;
    spotsLeft = spots;
    struck = null;
    bodyEnded = false;
    victim = Thread.currentThread();
  }

  void disarm() {
    victim = null;
  }

  void pass(Spot spot) {
    if (victim != Thread.currentThread()) {
      return;
    }
    bodyEnded |= spot == Spot.END_OF_BODY;
    if (struck == null && spotsLeft-- == 0) {
      struck = spot;
      fault.run();
    }
  }

  <T> T pass(Spot spot, T result) {
    pass(spot);
    return result;
  }
}
