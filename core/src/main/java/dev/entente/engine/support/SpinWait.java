package dev.entente.engine.support;

import dev.entente.engine.overflow.Orphan;

/** Waits for a lock that is normally held for nanoseconds, but whose holder can be descheduled. */
public final class SpinWait {
  private static final int SPINS = Runtime.getRuntime().availableProcessors() > 1 ? 64 : 0;
  private static final int YIELDS = 16;
  private static final long NAP_NANOS = 50_000;

  private SpinWait() {}

  /** Pauses once, for longer as {@code tries} grows. */
  public static void forLock(int tries) {
    if (tries >= 0 && tries < SPINS) {
      Thread.onSpinWait();
    } else if (!sleepsAt(tries)) {
      yieldProcessor();
    } else {
      Orphan.adoptAll();
      Parking.park(/* blocker= */ null, NAP_NANOS);
    }
  }

  public static boolean sleepsAt(int tries) {
    return tries < 0 || tries >= SPINS + YIELDS;
  }

  @SuppressWarnings("ThreadPriorityCheck") // only speed depends on the scheduler taking the hint
  public static void yieldProcessor() {
    Thread.yield();
  }
}
