package dev.entente.engine;

/**
 * Which of one thread's bodies are worth running {@link Direct}ly.
 *
 * <p>A body that hands over sits out its next calls. So does one that is slow, counting the wait
 * for the monitor: a long body keeps everyone else out, and a contended monitor is better held for
 * a commit only. Bodies are told apart by a hash of their class, and timed now and then.
 */
final class Aptitude {
  static final int AVOID = 0;
  static final int TRY = 1;
  static final int TRY_AND_TIME = 2;

  private static final int BODIES = 64;
  private static final int CALLS_BETWEEN_TIMINGS = 128;
  private static final int CALLS_TO_SIT_OUT = 256;
  private static final long SLOW_NANOS = 10_000;

  /** If positive, the calls left to sit out. Otherwise, minus the calls until the next timing. */
  private final int[] countdowns = new int[BODIES];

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

  void took(Object body, long nanos) {
    if (nanos > SLOW_NANOS) {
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
