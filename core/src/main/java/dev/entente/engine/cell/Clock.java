package dev.entente.engine.cell;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * The global clock, which shows the time as a {@linkplain Word horizon}. A commit stamps the time
 * after it and leaves the clock alone; a reader that meets such a stamp advances it. So threads
 * that share no data only ever read this cache line.
 */
public final class Clock {
  private static final VarHandle ELEMENT = MethodHandles.arrayElementVarHandle(long[].class);

  /** The time sits in the middle of the array, with 128 bytes of padding on each side. */
  private static final int MIDDLE = 16;

  private static final long[] PADDED = new long[2 * MIDDLE + 1];

  static {
    PADDED[MIDDLE] = Word.TICK - 1;
  }

  private Clock() {}

  public static long now() {
    return (long) ELEMENT.getVolatile(PADDED, MIDDLE);
  }

  /** Returns the stamp of a commit that takes effect now. */
  public static long stamp(int writer) {
    return Word.stampAfter(now(), writer);
  }

  /** Returns the time, having advanced it if need be to that of an unlocked word. */
  public static long reach(long word) {
    long now = now();
    if (word <= now) {
      return now;
    }
    // No stamp is more than one ahead, so a failed exchange means that another reader did this.
    ELEMENT.compareAndSet(PADDED, MIDDLE, now, now + Word.TICK);
    return now + Word.TICK;
  }

  /** Returns a time that no stamp issued so far exceeds. */
  public static long tick() {
    return reach(stamp(Word.NOBODY));
  }
}
