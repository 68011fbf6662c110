package dev.entente.engine;

/**
 * The layout of a cell's lock word.
 *
 * <pre>
 *   bit      62   61 ........ 9   8 ...... 1   0
 *   free      0   time            writer       0    anyone may read or take the cell
 *   owned     0   time            writer       1    anyone may read it; its owner alone may commit
 *   locked    1   holder               stale   1    its owner is committing; readers wait
 * </pre>
 *
 * <p>Only a cell's owner changes its word. The lock bit lies above the time, so that one comparison
 * with a horizon rejects both a locked word and a word that is too new.
 */
final class Word {
  static final long OWNED = 1;
  static final long LOCKED = 1L << 62;

  /** Set in a lock that replaced a stamp too new for its holder to have read. */
  static final long STALE = 2;

  /** The number of writer ids. Id 0 is shared, and identifies nobody. */
  static final int WRITERS = 1 << 8;

  private static final int TIME_SHIFT = 9;
  private static final long WRITER_MASK = (WRITERS - 1) << 1;

  private Word() {}

  static long stamp(long time, int writer) {
    return (time << TIME_SHIFT) | ((long) writer << 1);
  }

  /** The lock of one holder, unlike any other's. */
  static long lock(long holder) {
    return LOCKED | (holder << 2) | OWNED;
  }

  /** The largest word that is not locked and not newer than {@code time}. */
  static long horizon(long time) {
    return ((time + 1) << TIME_SHIFT) - 1;
  }

  /** What {@link #signatureOf} gives for this writer's stamps; no word matches writer 0. */
  static long signature(int writer) {
    return writer == 0 ? -1 : stamp(0, writer);
  }

  static long signatureOf(long word) {
    return word & (LOCKED | WRITER_MASK);
  }

  static long timeOf(long unlockedWord) {
    return unlockedWord >>> TIME_SHIFT;
  }

  /** Whether the cell is owned, which a locked cell also is. */
  static boolean isOwned(long word) {
    return (word & OWNED) != 0;
  }

  static boolean isLocked(long word) {
    return (word & LOCKED) != 0;
  }
}
