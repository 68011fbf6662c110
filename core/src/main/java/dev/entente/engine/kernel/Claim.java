package dev.entente.engine.kernel;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Mark;
import dev.entente.engine.cell.Marks;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/**
 * One attempt's reservation of some cells: anyone may read them, but only a transaction of better
 * rank may commit to them. Lower ranks are better, and a transaction only ever waits for a claim
 * that is better than its own, so claims cannot deadlock.
 */
public final class Claim extends Mark {
  /** The rank of what a transaction will write once its finalizer has run. */
  static final long PINNED_WRITE = -2;

  /** The rank of what it has read. A transaction with pinned cells waits for no claim. */
  static final long PINNED_READ = -1;

  /** The rank of the one transaction at a time that nothing can abort. */
  static final long TOP = 0;

  /** The rank of a transaction without a claim. */
  static final long UNRANKED = Long.MAX_VALUE;

  final long rank;

  private final Thread holder = Thread.currentThread();

  /** The better claim that the holder is waiting for, if any. */
  volatile @Nullable Claim awaited;

  /** Whether the holder may be doing I/O, so that a wait for it has no useful bound. */
  final boolean mayBlock;

  /** Whether worse claims on the same cells queue behind this one, instead of sharing them. */
  volatile boolean exclusive;

  /** Whether a claimed cell may have changed since the holder last checked its reads. */
  private volatile boolean disturbed = true;

  final List<Cell> cells = new ArrayList<>();
  final CountDownLatch released = new CountDownLatch(1);

  Claim(long rank, boolean mayBlock, boolean exclusive) {
    this.rank = rank;
    this.mayBlock = mayBlock;
    this.exclusive = exclusive;
  }

  /** Claims a cell. A commit that already owns it may still finish: the caller checks for that. */
  void add(Cell cell) {
    if (!Marks.has(cell, this)) {
      cells.add(cell);
      Marks.add(cell, this);
    }
  }

  /** Called by a committer after it has locked a claimed cell, and before it reads the clock. */
  void disturb() {
    disturbed = true;
  }

  /** Whether the holder must check its reads, which it then does. */
  boolean takeDisturbance() {
    if (!disturbed) {
      return false;
    }
    disturbed = false;
    return true;
  }

  /** Gives up every cell. If an error cuts this short, calling it again finishes it. */
  void release() {
    for (int i = cells.size() - 1; i >= 0; i--) {
      Marks.remove(cells.get(i), this);
      cells.remove(i);
    }
    released.countDown();
  }

  @Override
  protected boolean forbidsUpkeep() {
    return true;
  }

  /** Whether the calling thread holds this claim, or one that its holder is waiting for. */
  boolean dependsOnCaller() {
    for (Claim claim = this; claim != null; claim = claim.awaited) {
      if (claim.holder == Thread.currentThread() && claim.released.getCount() > 0) {
        return true;
      }
    }
    return false;
  }

  /** Whether anyone has claimed the cell. */
  public static boolean any(Cell cell) {
    return betterThan(cell, UNRANKED) != null;
  }

  /** Whether a transaction owns the cell for as long as its finalizer runs. */
  public static boolean isPinnedForWriting(Cell cell) {
    return pinForWriting(cell) != null;
  }

  static @Nullable Claim pinForWriting(Cell cell) {
    return betterThan(cell, PINNED_READ);
  }

  /** Returns a claim that forbids a commit to the cell at this rank, if any. */
  static @Nullable Claim betterThan(Cell cell, long rank) {
    for (Mark mark : Marks.of(cell)) {
      if (mark instanceof Claim claim && claim.rank < rank) {
        return claim;
      }
    }
    return null;
  }

  /** Returns the exclusive claim that a new claim of this rank queues behind, if any. */
  static @Nullable Claim aheadOf(Cell cell, long rank) {
    Claim nearest = null;
    for (Mark mark : Marks.of(cell)) {
      if (mark instanceof Claim claim
          && claim.exclusive
          && claim.rank < rank
          && (nearest == null || claim.rank > nearest.rank)) {
        nearest = claim;
      }
    }
    return nearest;
  }

  /** Warns the claims that the cell is locked and about to change. */
  static void disturbAll(Cell cell) {
    for (Mark mark : Marks.of(cell)) {
      if (mark instanceof Claim claim) {
        claim.disturb();
      }
    }
  }
}
