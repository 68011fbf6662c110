package dev.entente.engine;

import org.jspecify.annotations.Nullable;

/**
 * The claims on one cell and the waiters for it. A cell has marks only while it has either.
 *
 * <p>Whoever adds a mark reads the cell's word afterwards, and a committer reads the marks after it
 * has taken the word. All four accesses are volatile, so at least one side sees the other. Nothing
 * blocks inside the monitor, so it does not pin a virtual thread's carrier for long.
 */
final class Marks {
  private static final Claim[] NO_CLAIMS = {};

  private final Cell cell;
  private volatile Claim[] claims = NO_CLAIMS;
  private @Nullable Watch firstWatch;

  private Marks(Cell cell) {
    this.cell = cell;
  }

  /** Returns the cell's marks, which are only current if they still are inside their monitor. */
  private static Marks of(Cell cell) {
    while (true) {
      Marks marks = cell.marks;
      if (marks != null) {
        return marks;
      }
      cell.compareAndSetMarks(null, new Marks(cell));
    }
  }

  static void add(Cell cell, Claim claim) {
    while (!of(cell).tryAdd(claim)) {
      Thread.onSpinWait();
    }
  }

  static void add(Watch watch) {
    while (!of(watch.cell).tryAdd(watch)) {
      Thread.onSpinWait();
    }
  }

  private synchronized boolean tryAdd(Claim claim) {
    if (cell.marks != this) {
      return false;
    }
    claims = Identities.with(claims, claim);
    return true;
  }

  private synchronized boolean tryAdd(Watch watch) {
    if (cell.marks != this) {
      return false;
    }
    firstWatch = Watch.insert(firstWatch, watch);
    return true;
  }

  synchronized void remove(Claim claim) {
    claims = Identities.without(claims, claim);
    detachIfEmpty();
  }

  synchronized void remove(Watch watch) {
    firstWatch = Watch.remove(firstWatch, watch);
    detachIfEmpty();
  }

  private void detachIfEmpty() {
    if (claims.length == 0 && firstWatch == null) {
      cell.compareAndSetMarks(this, null);
    }
  }

  boolean has(Claim claim) {
    return Identities.indexOf(claims, claim) >= 0;
  }

  /** Returns a claim that forbids a commit at this rank, if any. */
  @Nullable Claim betterThan(long rank) {
    for (Claim claim : claims) {
      if (claim.rank < rank) {
        return claim;
      }
    }
    return null;
  }

  /** Warns the claims that the cell is locked and about to change. */
  void disturbClaims() {
    for (Claim claim : claims) {
      claim.disturb();
    }
  }

  /** Returns the exclusive claim that a new claim of this rank queues behind, if any. */
  @Nullable Claim aheadOf(long rank) {
    Claim nearest = null;
    for (Claim claim : claims) {
      if (claim.exclusive && claim.rank < rank && (nearest == null || claim.rank > nearest.rank)) {
        nearest = claim;
      }
    }
    return nearest;
  }

  /** Returns the claim of a transaction that owns the cell for as long as its finalizer runs. */
  @Nullable Claim finalizingWriter() {
    for (Claim claim : claims) {
      if (claim.rank == Claim.PINNED_WRITE) {
        return claim;
      }
    }
    return null;
  }

  /** Tells the waiters that the cell has changed. */
  synchronized void wake() {
    Watch.wakeAll(firstWatch);
  }
}
