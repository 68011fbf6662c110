package dev.entente.engine;

import java.util.Objects;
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

  private static final WaitQueue[] NO_LINES = {};

  private final Cell cell;
  private volatile Claim[] claims = NO_CLAIMS;
  private volatile WaitQueue[] lines = NO_LINES;

  /** A reclamation of the cell that these marks hold up. */
  private @Nullable Reclamation postponed;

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
    while (!GlobalLock.exclusively(() -> of(cell).tryAdd(claim))) {
      Thread.onSpinWait();
    }
  }

  static void add(Watch watch) {
    while (!GlobalLock.exclusively(() -> of(watch.cell).tryAdd(watch))) {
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
    WaitQueue line = lineFor(watch);
    if (line == null) {
      line = new WaitQueue(watch.gate());
      lines = Identities.with(lines, line);
    }
    line.add(watch);
    return true;
  }

  private @Nullable WaitQueue lineFor(Watch watch) {
    for (WaitQueue line : lines) {
      if (Objects.equals(line.gate, watch.gate())) {
        return line;
      }
    }
    return null;
  }

  void remove(Claim claim) {
    synchronized (this) {
      claims = Identities.without(claims, claim);
    }
    detachIfEmpty();
  }

  void remove(Watch watch) {
    synchronized (this) {
      WaitQueue line = lineFor(watch);
      if (line != null) {
        line.remove(watch);
        if (line.isEmpty()) {
          lines = Identities.without(lines, line);
        }
      }
    }
    detachIfEmpty();
  }

  private void detachIfEmpty() {
    Reclamation due;
    synchronized (this) {
      if (claims.length > 0 || lines.length > 0 || !cell.compareAndSetMarks(this, null)) {
        return;
      }
      due = postponed;
    }
    if (due != null) {
      due.run();
    }
  }

  /** Leaves a reclamation to whoever removes the last mark, unless that has happened already. */
  synchronized boolean postpone(Reclamation reclamation) {
    postponed = reclamation;
    return cell.marks == this;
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
  void wake() {
    for (WaitQueue line : lines) {
      // A gate's cells may be locked, and a needless call is safer than a wait inside the monitor.
      if (line.gate == null || GlobalLock.isUnsettled() || line.gate.isAvailableNow()) {
        synchronized (this) {
          line.wake();
        }
      }
    }
  }

  /** Wakes the next waiter at a gate, if it is still open. */
  void passOn(Watch called) {
    WaitQueue line = lineFor(called);
    if (line != null && line.gate != null && line.gate.isAvailableNow()) {
      synchronized (this) {
        line.wake();
      }
    }
  }
}
