package dev.entente.engine.kernel;

import static dev.entente.engine.cell.Slots.WHOLE;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Cells;
import dev.entente.engine.cell.Clock;
import dev.entente.engine.cell.Word;
import dev.entente.engine.variable.MemberCell;
import org.jspecify.annotations.Nullable;

/**
 * Commits an attempt that the registers could not. If its first try meets an obstacle, or it has
 * user code to run, it goes round until it commits or a read fails, and never reruns the body for
 * less.
 *
 * <p>A round owns the written cells but leaves them readable while user code runs, so that code
 * holds up no reader. All waiting happens between rounds, with no cell owned.
 */
public final class CommitRounds {
  /** After this many rounds the transaction takes a rank, which ends the contest. */
  private static final int ROUNDS_BEFORE_RANK = 12;

  private final Transaction transaction;
  private final Call call;
  private final LoggedWrites logged;
  private final WriteLog writes;
  private final View view;
  private final @Nullable Runnable whenCertain;

  /** The cell that stopped the last round, if one did. */
  private @Nullable Cell obstacle;

  private CommitRounds(Transaction transaction, @Nullable Runnable whenCertain) {
    this.transaction = transaction;
    this.call = transaction.call();
    this.logged = transaction.logged;
    this.writes = transaction.writes;
    this.view = transaction.view;
    this.whenCertain = whenCertain;
  }

  /**
   * Commits, or returns false on a conflict.
   *
   * @param whenCertain runs once nothing can abort the commit, and before it is visible; what it
   *     throws ends the call with no effect
   */
  public static boolean commit(Transaction transaction, @Nullable Runnable whenCertain) {
    boolean wasSmall = transaction.logState == Transaction.SMALL;
    transaction.spill();
    Blocks.requireInnermost(transaction, null);
    Call call = transaction.call;
    // If the registers have just failed, an observer is a likely cause, and would fail this try
    // too.
    boolean simple =
        whenCertain == null
            && (call == null || call.lateReads == null)
            && !(wasSmall && hasUnmetObserver(transaction));
    return (simple && tryAtOnce(transaction)) || new CommitRounds(transaction, whenCertain).run();
  }

  /** Locks the cells without owning them first. */
  private static boolean tryAtOnce(Transaction transaction) {
    Call call = transaction.call;
    if (call != null) {
      call.beginTry();
    }
    if (transaction.writes.size() == 0 || Commit.tryRun(transaction, transaction.logged)) {
      return true;
    }
    if (call != null) {
      call.endTry();
    }
    return false;
  }

  private boolean run() {
    for (int round = 1; ; round++) {
      boolean metAny = meetObservers(/* asEndOfBody= */ true);
      transaction.user = null;
      if (metAny && !hasUserCode() && tryAtOnce(transaction)) {
        return true;
      }
      if (!view.readsStand()) {
        return false;
      }
      if (round > ROUNDS_BEFORE_RANK) {
        call.contention().takePriority();
      }
      reserveAll();
      call.beginTry();
      Verdict verdict = round();
      logged.release();
      if (verdict == Verdict.DONE) {
        return true;
      }
      call.endTry();
      call.releasePins();
      if (verdict == Verdict.CONFLICT) {
        return false;
      }
      makeWay();
    }
  }

  private boolean hasUserCode() {
    return whenCertain != null
        || call.lateReads != null
        || (call.observation != null && call.observation.wantsChanges());
  }

  /** Returns whether it met any new one. An observer may write, so the log can grow meanwhile. */
  private boolean meetObservers(boolean asEndOfBody) {
    boolean metAny = false;
    for (int i = 0; i < writes.size(); i++) {
      Cell cell = writes.get(i).cell;
      if (MemberCell.isMarked(cell) && Observation.hasUnmet(call.observation, cell)) {
        Observation observation = call.observation != null ? call.observation : new Observation();
        call.observation = observation;
        int known = observation.size();
        observation.meet(cell);
        for (; asEndOfBody && known < observation.size(); known++) {
          transaction.user = transaction.thread;
          observation.get(known).beforeCommit(transaction);
          transaction.requireRunning();
        }
        metAny = true;
      }
    }
    return metAny;
  }

  private static boolean hasUnmetObserver(Transaction transaction) {
    Observation observation = transaction.call == null ? null : transaction.call.observation;
    for (int i = 0; i < transaction.writes.size(); i++) {
      Cell cell = transaction.writes.get(i).cell;
      if (MemberCell.isMarked(cell) && Observation.hasUnmet(observation, cell)) {
        return true;
      }
    }
    return false;
  }

  /** Extends a ranked attempt's claim to the cells that the body has not read. */
  private void reserveAll() {
    Claim claim = transaction.claim();
    if (claim == null) {
      return;
    }
    claim.exclusive = true;
    for (int i = 0; i < writes.size(); i++) {
      Write entry = writes.get(i);
      if (entry.slot == WHOLE && !(Word.isOwned(Cells.word(entry.cell)) && sidestep(entry.cell))) {
        transaction.reserve(entry.cell);
      }
    }
    if (call.lateReads != null) {
      call.lateReads.unreadCells().forEach(transaction::reserve);
    }
  }

  private Verdict round() {
    obstacle = null;
    if (!logged.tryOwn()) {
      obstacle = logged.obstacle;
      return Verdict.AGAIN;
    }
    Verdict verdict = gather();
    if (verdict != Verdict.DONE) {
      return verdict;
    }
    if (call.lateReads != null) {
      evaluateLateValues(call.lateReads);
    }
    call.survey();
    prepareObservers();
    boolean committed =
        whenCertain != null
            ? tryPinned(whenCertain)
            : writes.size() == 0 || Commit.tryRun(transaction, logged);
    return committed ? Verdict.DONE : Verdict.AGAIN;
  }

  /** Makes the late reads, in a view in which the body's reads and conditions hold too. */
  private Verdict gather() {
    if (view.conditionsStandUnder(transaction.identity.lock) && readLate()) {
      return view.readsStand() ? Verdict.DONE : Verdict.CONFLICT;
    }
    Verdict verdict = view.moveTo(Clock.tick());
    return verdict == Verdict.DONE && !readLate() ? Verdict.AGAIN : verdict;
  }

  private boolean readLate() {
    return call.lateReads == null || call.lateReads.read();
  }

  private void evaluateLateValues(LateReads lateReads) {
    lateReads.evaluate();
    for (int i = 0; i < writes.size(); i++) {
      if (writes.get(i).kind == Write.LATE) {
        writes.get(i).checkLate();
      }
    }
  }

  private void prepareObservers() {
    if (call.observation != null) {
      call.observation.prepare(transaction);
    }
  }

  /** Makes the commit certain if it can, runs the action, and commits. */
  private boolean tryPinned(Runnable action) {
    call.pins = new Pins();
    obstacle = call.pins.pin(transaction, call);
    if (obstacle != null || !logged.readsStand() || hasUnmetObserver(transaction)) {
      return false;
    }
    logged.certain = true;
    if (call.lateReads != null) {
      call.lateReads.becomeFinal();
    }
    call.beforeBlocking();
    call.awaitBarriers();
    action.run();
    while (!Commit.tryRun(transaction, logged)) {
      // Only an observer can be in the way: one that was attached meanwhile, or that now refuses.
      meetObservers(/* asEndOfBody= */ false);
      prepareObservers();
    }
    return true;
  }

  /** Waits for whatever stopped the last round. */
  private void makeWay() {
    Cell cell = obstacle;
    if (cell == null) {
      if (transaction.claim() == null) {
        transaction.identity.backoff().pause();
      }
    } else if (!sidestep(cell)) {
      long rank = transaction.rank();
      Claim better =
          transaction.hasWritten(cell) ? Claim.betterThan(cell, rank) : Claim.aheadOf(cell, rank);
      if (better != null) {
        call.contention().await(better, cell);
      } else {
        transaction.identity.backoff().pause();
        call.contention().awaitFree(cell);
      }
    }
  }

  private boolean sidestep(Cell cell) {
    return cell instanceof Replaceable replaceable && replaceable.moveWrite(transaction);
  }
}
