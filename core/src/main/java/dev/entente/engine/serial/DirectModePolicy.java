package dev.entente.engine.serial;

/**
 * Which of one thread's bodies are worth running directly.
 *
 * <p>A body that hands over sits out its next calls. So does one that four times in a row runs
 * long, which keeps everyone else out, or finds the lock contended, which is then better held for a
 * commit only. One such call proves nothing: it may have met the interpreter or a garbage
 * collection. Bodies are told apart by a hash of their class, and timed now and then.
 */
final class DirectModePolicy {
  static final int AVOID = 0;
  static final int TRY = 1;
  static final int TRY_AND_TIME = 2;

  private static final int BODIES = 64;
  private static final int CALLS_BETWEEN_TIMINGS = 128;
  private static final int CALLS_TO_SIT_OUT = 256;
  private static final int STRIKES = 4;
  private static final long LONG_WAIT_NANOS = 2_000;
  private static final long LONG_RUN_NANOS = 100_000;

  /** If positive, the calls left to sit out. Otherwise, minus the calls until the next timing. */
  private final int[] countdowns = new int[BODIES];

  /** How many of each body's latest timings were bad. */
  private final byte[] strikes = new byte[BODIES];

  int advise(Object body) {
    int index = indexOf(body);
    int countdown = countdowns[index];
    if (countdown < 0) {
      countdowns[index] = countdown + 1;
      return TRY;
    }
    if (countdown > 0) {
      countdowns[index] = countdown - 1;
      return AVOID;
    }
    countdowns[index] = -CALLS_BETWEEN_TIMINGS;
    return TRY_AND_TIME;
  }

  void took(Object body, long waitNanos, long runNanos) {
    int index = indexOf(body);
    if (waitNanos <= LONG_WAIT_NANOS && runNanos <= LONG_RUN_NANOS) {
      strikes[index] = 0;
    } else if (strikes[index] < STRIKES - 1) {
      strikes[index]++;
      countdowns[index] = 0;
    } else {
      sitOut(body);
    }
  }

  void sitOut(Object body) {
    countdowns[indexOf(body)] = CALLS_TO_SIT_OUT;
  }

  private static int indexOf(Object body) {
    return System.identityHashCode(body.getClass()) & (BODIES - 1);
  }
}
