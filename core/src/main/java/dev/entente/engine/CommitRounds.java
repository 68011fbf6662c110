package dev.entente.engine;

import org.jspecify.annotations.Nullable;

/**
 * The commit of a transaction that met an obstacle, or that has user code to run: predicates,
 * deferred functions or a finalizer. It goes round until it commits or a read fails, and never
 * reruns the body for less.
 *
 * <p>A round owns the written cells but leaves them readable while user code runs, so that code
 * holds up no reader. All waiting happens between rounds, with no cell owned.
 */
final class CommitRounds {
  /** After this many rounds the transaction takes a rank, which ends the contest. */
  private static final int ROUNDS_BEFORE_RANK = 12;

  private final Transaction transaction;
  private final Call call;
  private final Commit commit;
  private final View view;

  /** The cell that stopped the last round, if one did. */
  private @Nullable Cell obstacle;

  CommitRounds(Transaction transaction) {
    this.transaction = transaction;
    this.call = transaction.call();
    this.commit = transaction.commit;
    this.view = transaction.view;
  }

  /** Commits, after the finalizer if there is one. Returns false on a conflict. */
  boolean commit(@Nullable Object result) {
    if (!negotiate()) {
      return false;
    }
    if (call.finale != null) {
      finalizeCommit(call.finale, result);
    }
    return true;
  }

  private void finalizeCommit(Runner.Finale finale, @Nullable Object result) {
    if (call.computations != null) {
      call.computations.conclude(/* committed= */ true);
    }
    call.passOnTurn();
    try {
      finale.run(result);
    } catch (Exception e) {
      throw Throwables.<RuntimeException>rethrow(e);
    }
    commit.tryOwned(/* validate= */ false);
  }

  /** Commits, or gets as far as the finalizer. Returns false on a conflict. */
  private boolean negotiate() {
    transaction.user = null;
    for (int round = 1; view.readsStand(); round++) {
      if (round > ROUNDS_BEFORE_RANK) {
        call.contention().takePriority();
      }
      reserveAll();
      Verdict verdict = round();
      if (verdict == Verdict.DONE) {
        return true;
      }
      commit.giveBack();
      call.releasePins();
      if (verdict == Verdict.CONFLICT) {
        return false;
      }
      makeWay();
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
    for (int i = 0; i < transaction.writes.size(); i++) {
      Write entry = transaction.writes.get(i);
      if (entry.slot == Slots.WHOLE && !(Word.isOwned(entry.cell.word) && sidestep(entry.cell))) {
        transaction.reserve(entry.cell);
      }
    }
    if (call.computations != null) {
      call.computations.unreadSources().forEach(transaction::reserve);
    }
  }

  private Verdict round() {
    obstacle = null;
    if (!commit.tryOwn()) {
      obstacle = commit.obstacle;
      return Verdict.AGAIN;
    }
    Verdict verdict = gather();
    if (verdict != Verdict.DONE) {
      return verdict;
    }
    if (call.computations != null) {
      call.computations.evaluate();
    }
    if (call.finale != null) {
      call.pins = new Pins();
      obstacle = call.pins.pin(transaction, call);
      return obstacle == null && transaction.standsUnder(commit.lock)
          ? Verdict.DONE
          : Verdict.AGAIN;
    }
    return transaction.writes.size() == 0 || commit.tryOwned(/* validate= */ true)
        ? Verdict.DONE
        : Verdict.AGAIN;
  }

  /** Makes the deferred reads, in a view in which the body's reads and conditions hold too. */
  private Verdict gather() {
    if (view.conditionsStandUnder(commit.lock) && readLate()) {
      return view.readsStand() ? Verdict.DONE : Verdict.CONFLICT;
    }
    Verdict verdict = view.moveTo(Clock.tick());
    return verdict == Verdict.DONE && !readLate() ? Verdict.AGAIN : verdict;
  }

  private boolean readLate() {
    return call.computations == null || call.computations.readLate();
  }

  /** Waits for whatever stopped the last round. */
  private void makeWay() {
    Cell cell = obstacle;
    if (cell != null) {
      if (sidestep(cell)) {
        return;
      }
      Contention contention = call.contention();
      Claim better = betterClaim(cell);
      if (better != null) {
        contention.await(better, cell);
        return;
      }
      transaction.backoff().pause();
      contention.awaitFree(cell);
    } else if (transaction.claim() == null) {
      transaction.backoff().pause();
    }
  }

  /** Does without a cell that is in the way, if it is only one stripe of a count. */
  private boolean sidestep(Cell cell) {
    return cell instanceof StripedCount.Stripe stripe
        && stripe.count.moveAddition(transaction, stripe);
  }

  private @Nullable Claim betterClaim(Cell cell) {
    Marks marks = cell.marks;
    if (marks == null) {
      return null;
    }
    boolean written = transaction.writes.find(cell, Slots.WHOLE) != null;
    return written ? marks.betterThan(transaction.rank()) : marks.aheadOf(transaction.rank());
  }
}
