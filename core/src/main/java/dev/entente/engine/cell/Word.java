package dev.entente.engine.cell;

/**
 * The layout of a cell's lock word.
 *
 * <pre>
 *   bit      62   61 ......... 9   8   7 .... 0
 *   free      0   time             0   writer     anyone may read or take the cell
 *   owned     0   time             1   writer     anyone may read it; its owner alone may commit
 *   locked    1   holder   stale   1   0          its owner is committing; readers wait
 * </pre>
 *
 * <p>Only a cell's owner changes its word. A <em>horizon</em> is the largest word of some time. The
 * lock bit lies above the time, so that one comparison with a horizon rejects both a locked word
 * and a word that is too new.
 */
public final class Word {
  /** The number of writer ids. */
  public static final int WRITERS = 1 << 8;

  /** The writer id that is shared, and identifies nobody. */
  public static final int NOBODY = 0;

  public static final long OWNED = 1L << 8;
  public static final long LOCKED = 1L << 62;

  /** One unit of time. */
  static final long TICK = 1L << 9;

  /** Set in a lock that does not vouch for the stamp that it replaced being within the horizon. */
  public static final long STALE = TICK;

  /** The lock of the library's own upkeep, which belongs to no transaction. */
  public static final long UPKEEP_LOCK = LOCKED | OWNED;

  private Word() {}

  /** A free word of the time after a horizon. */
  static long stampAfter(long horizon, int writer) {
    return horizon + 1 + writer;
  }

  /** The lock of one holder, unlike any other's. */
  public static long lock(long holder) {
    return LOCKED | (holder * 2 * TICK) | OWNED;
  }

  public static long holderOf(long lock) {
    return (lock & ~LOCKED) / (2 * TICK);
  }

  /** Returns who stamped the word, which for a lock is {@link #NOBODY}. */
  public static int writerOf(long word) {
    return (int) word & (WRITERS - 1);
  }

  /** Whether the cell is owned, which a locked cell also is. */
  public static boolean isOwned(long word) {
    return (word & OWNED) != 0;
  }

  public static boolean isLocked(long word) {
    return (word & LOCKED) != 0;
  }
}
