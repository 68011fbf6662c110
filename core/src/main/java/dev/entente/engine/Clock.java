package dev.entente.engine;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * The global clock. A commit stamps {@code now() + 1} and leaves the clock alone; a reader that
 * meets such a stamp advances it. So threads that share no data only ever read this cache line.
 */
final class Clock {
  private static final VarHandle ELEMENT = MethodHandles.arrayElementVarHandle(long[].class);

  /** The time sits in the middle of the array, with 128 bytes of padding on each side. */
  private static final int MIDDLE = 16;

  private static final long[] PADDED = new long[2 * MIDDLE + 1];

  private Clock() {}

  static long now() {
    return (long) ELEMENT.getVolatile(PADDED, MIDDLE);
  }

  /** Returns the time, having advanced it if need be to that of some commit's stamp. */
  static long reach(long stampTime) {
    long now = now();
    if (now >= stampTime) {
      return now;
    }
    // No stamp is more than one ahead, so a failed exchange means that another reader did this.
    ELEMENT.compareAndSet(PADDED, MIDDLE, now, now + 1);
    return now + 1;
  }

  /** Returns a time that no stamp issued so far exceeds. */
  static long tick() {
    return reach(now() + 1);
  }
}
