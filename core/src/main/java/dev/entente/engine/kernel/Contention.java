package dev.entente.engine.kernel;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Cells;
import dev.entente.engine.cell.Word;
import dev.entente.engine.support.Backoff;
import dev.entente.engine.support.Parking;
import dev.entente.engine.support.SpinWait;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Bounds one call's conflicts, in three stages.
 *
 * <ol>
 *   <li>At first the call only backs off.
 *   <li>Then it takes a rank, in order of arrival, and each attempt {@linkplain Claim claims} what
 *       it reads. Only a better rank can still abort it.
 *   <li>At the bound it takes the top rank, which one transaction holds at a time.
 * </ol>
 *
 * <p>An irrevocable transaction starts at the third stage. The second keeps a starving transaction
 * from having to wait for an unrelated one of those.
 */
public final class Contention {
  /** The most reruns that conflicts can cause between two waits of one call. */
  private static final int MAX_CONFLICTS = 24;

  private static final int CONFLICTS_BEFORE_RANK = 8;

  /** A body that reads this many cells is dear to rerun, and is ranked after fewer conflicts. */
  private static final int LARGE_BODY = 1024;

  private static final int LARGE_CONFLICTS_BEFORE_RANK = 3;

  private static final long SELF_WAIT_POLL_NANOS = 1_000_000;

  private static final AtomicLong LAST_RANK = new AtomicLong(Claim.TOP);

  private final Call call;
  private int conflicts;
  private boolean wantsRank;
  private long rank = Claim.UNRANKED;
  private @Nullable Backoff backoff;

  /** The present attempt's claim. */
  @Nullable Claim claim;

  /** The present attempt's ticket for the top rank. */
  private @Nullable TopRankTicket ticket;

  /** The cells at which the present attempt has waited for a claim that may block. */
  private final List<Cell> contested = new ArrayList<>();

  Contention(Call call) {
    this.call = call;
  }

  /** Counts a conflict that an attempt lost after so many reads. */
  public void afterConflict(int reads, Backoff threadsBackoff) {
    conflicts++;
    wantsRank |=
        conflicts >= (reads < LARGE_BODY ? CONFLICTS_BEFORE_RANK : LARGE_CONFLICTS_BEFORE_RANK);
    backoff = threadsBackoff;
  }

  public void backOff() {
    if (backoff != null && !wantsRank) {
      backoff.pause();
    }
  }

  void beginAttempt() {
    if (conflicts >= MAX_CONFLICTS || call.isIrrevocable()) {
      takeTopRank();
    } else if (wantsRank) {
      takePriority();
    }
  }

  /** Takes a rank in the middle of an attempt or before one, and claims all that it has read. */
  public void takePriority() {
    if (claim != null) {
      return;
    }
    if (rank == Claim.UNRANKED) {
      rank = LAST_RANK.incrementAndGet();
      wantsRank = true;
      call.escalated(conflicts, /* boundReached= */ false);
    }
    claim = new Claim(rank, /* mayBlock= */ false, /* exclusive= */ true);
    call.chooseMode();
    claimView(claim);
  }

  private void claimView(Claim mine) {
    Transaction transaction = call.transaction();
    // An error here leaves some reads unclaimed, and the body could catch it and go on.
    int outcome = transaction.outcome;
    transaction.outcome = Transaction.CONFLICT;
    transaction.view.claimAll(mine);
    transaction.outcome = outcome;
  }

  /** Called before the body, so nothing is held during the wait. */
  private void takeTopRank() {
    boolean irrevocable = call.isIrrevocable();
    if (!irrevocable) {
      call.escalated(conflicts, /* boundReached= */ true);
    }
    if (anyBelow(Contention::hasTicket)) {
      if (irrevocable) {
        throw new SelfWaitException(call);
      }
      takePriority();
      return;
    }
    ticket = new TopRankTicket();
    ticket.await(
        ahead -> call.await(ahead, null, /* timed= */ true, /* interruptible= */ irrevocable));
    claim = new Claim(Claim.TOP, /* mayBlock= */ irrevocable, /* exclusive= */ !irrevocable);
    call.chooseMode();
  }

  /** If the attempt has a claim, adds the cell and waits until no worse rank can change it. */
  void reserve(Cell cell) {
    Claim mine = claim;
    if (mine == null) {
      return;
    }
    mine.add(cell);
    for (Claim ahead = claimAhead(cell); ahead != null; ahead = claimAhead(cell)) {
      await(ahead, cell);
    }
    awaitFree(cell);
  }

  /** Returns an exclusive claim on the cell that is better than this attempt's rank, if any. */
  private @Nullable Claim claimAhead(Cell cell) {
    return Claim.aheadOf(cell, call.transaction().rank());
  }

  /** Waits until the cell has been without an owner. The caller owns no cell. */
  public void awaitFree(Cell cell) {
    for (int tries = 0; Word.isOwned(Cells.word(cell)); tries++) {
      Claim finalizing = Claim.pinForWriting(cell);
      if (finalizing != null) {
        await(finalizing, cell);
      } else {
        if (SpinWait.sleepsAt(tries)) {
          call.beforeBlocking();
          if (anyBelow(outer -> outer.logged.owns(cell))) {
            throw new SelfWaitException(call);
          }
        }
        SpinWait.forLock(tries);
      }
    }
  }

  /** Waits for a better claim on a cell to be released. An irrevocable body waits come what may. */
  void await(Claim better, Cell cell) {
    Transaction transaction = call.transaction();
    Claim mine = claim;
    try {
      if (transaction.below != null) {
        requireNoSelfWait(better);
      }
      if (mine != null) {
        mine.awaited = better;
      }
      if (better.mayBlock && claim != null && ticket == null) {
        awaitAside(claim, better, cell);
      } else {
        boolean mayFail = !call.isIrrevocable();
        call.await(better.released, cell, mayFail, mayFail && better.mayBlock);
      }
    } catch (RuntimeException e) {
      // Any read can come here, so the operation that made it may be half done.
      transaction.outcome = Transaction.FAILED;
      call.failure = e;
      throw e;
    } finally {
      if (mine != null) {
        mine.awaited = null;
      }
    }
  }

  /**
   * A thread that has set a transaction aside may hold claims that outrank this one's rival, so the
   * rival could be waiting for it, now or later. It looks until the claim is released.
   */
  private void requireNoSelfWait(Claim better) {
    call.beforeBlocking();
    while (anyBelow(Contention::holdsClaims) && better.released.getCount() > 0) {
      if (better.dependsOnCaller()) {
        throw new SelfWaitException(call);
      }
      if (Thread.currentThread().isInterrupted()) {
        return;
      }
      Parking.await(better.released, SELF_WAIT_POLL_NANOS);
    }
  }

  private static boolean holdsClaims(Transaction transaction) {
    return transaction.claim() != null
        || (transaction.call != null && transaction.call.pins != null);
  }

  /**
   * Waits for a transaction that may be doing I/O, without holding up for as long the writers of
   * all else that this one has read. It keeps its place only at the cells that it has waited for.
   */
  private void awaitAside(Claim wide, Claim better, Cell cell) {
    Claim narrow = new Claim(rank, /* mayBlock= */ true, /* exclusive= */ true);
    try {
      contested.add(cell);
      contested.forEach(narrow::add);
      wide.release();
      call.await(better.released, cell, /* timed= */ true, /* interruptible= */ true);
    } finally {
      claim = narrow;
      wide.release();
      claimView(narrow);
    }
  }

  private static boolean hasTicket(Transaction transaction) {
    Call other = transaction.call;
    return other != null && other.contention != null && other.contention.ticket != null;
  }

  private boolean anyBelow(Predicate<Transaction> test) {
    for (Transaction outer = call.transaction().below; outer != null; outer = outer.below) {
      if (test.test(outer)) {
        return true;
      }
    }
    return false;
  }

  /** Ends the attempt's claim. If an error cuts this short, calling it again finishes it. */
  void release() {
    if (claim != null) {
      claim.release();
      claim = null;
      contested.clear();
    }
    if (ticket != null) {
      ticket.end();
      ticket = null;
    }
  }
}
