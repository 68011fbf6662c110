package dev.entente.engine;

import static dev.entente.engine.Slots.WHOLE;

import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The steps that make a write log visible: lock the written cells, read the clock, validate the
 * reads, store the values, unlock with the new stamp, and wake the waiters.
 *
 * <p>No step waits. One that cannot go on gives back every cell and leaves the waiting to the
 * {@link CommitRounds}, so cells need no order and commits cannot deadlock. Progress is kept in
 * fields, so that {@link #settle} can finish or undo a commit that an error cut short.
 */
final class Commit {
  private final Transaction transaction;

  private final WriteLog writes;
  private final int writer;

  /** What this thread puts in the word of a cell that it locks. */
  final long lock;

  /** The cells of this many entries, from the first, are owned. */
  private int held;

  /** The new stamp from when the commit is decided until it is complete, and otherwise 0. */
  private long stamp;

  private boolean mayHaveWaiters;

  /** The cell, owned or claimed by another, that last kept this commit from taking its cells. */
  @Nullable Cell obstacle;

  Commit(Transaction transaction, int writer, long lock) {
    this.transaction = transaction;

    this.writes = transaction.writes;
    this.writer = writer;
    this.lock = lock;
  }

  /** Commits in one go a log that needs no user code to run, unless anything is in the way. */
  boolean tryAtOnce() {
    return Modes.SERIAL
        ? GlobalLock.commit(transaction, own -> own.commit.takeAndComplete())
        : takeAndComplete();
  }

  private boolean takeAndComplete() {
    if (!take(/* readable= */ false)) {
      giveBack();
      return false;
    }
    GlobalLock.fenceAfterTaking();
    return finish(/* validate= */ true);
  }

  /** Owns every written cell but leaves it readable, or else notes the {@link #obstacle}. */
  boolean tryOwn() {
    return Modes.SERIAL
        ? GlobalLock.commit(transaction, own -> own.commit.take(/* readable= */ true))
        : take(/* readable= */ true);
  }

  /** Commits to the cells that {@link #tryOwn} took, unless validation fails. */
  boolean tryOwned(boolean validate) {
    return Modes.SERIAL
        ? GlobalLock.commit(transaction, own -> own.commit.lockAndComplete(validate))
        : lockAndComplete(validate);
  }

  private boolean lockAndComplete(boolean validate) {
    lockOwned();
    return finish(validate);
  }

  private boolean take(boolean readable) {
    Write[] entries = writes.entries();
    boolean blind = transaction.view.size() == 0;
    for (int i = 0, size = writes.size(); i < size; i++) {
      Write entry = entries[i];
      if (entry.slot != WHOLE) {
        held = i + 1;
        continue;
      }
      Cell cell = entry.cell;
      long word = cell.word;
      entry.priorWord = word;
      long locked = blind ? lock : lockReplacing(word);
      if (Word.isOwned(word) || !cell.tryTake(word, readable ? word | Word.OWNED : locked)) {
        obstacle = cell;
        return false;
      }
      held = i + 1;
      Marks marks = cell.marks;
      if (marks != null) {
        if (marks.betterThan(transaction.rank()) != null) {
          obstacle = cell;
          return false;
        }
        if (!readable) {
          marks.disturbClaims();
        }
      }
    }
    return true;
  }

  /** A lock hides the stamp, so it carries the one thing that validation would ask of it. */
  private long lockReplacing(long word) {
    return transaction.accepts(word) ? lock : lock | Word.STALE;
  }

  /** Shuts readers out of the cells that were taken as readable. */
  private void lockOwned() {
    for (int i = 0; i < held; i++) {
      Write entry = writes.get(i);
      if (entry.slot == WHOLE) {
        entry.cell.setWordRelease(lockReplacing(entry.priorWord));
      }
    }
    // Orders these stores before the loads that follow, as the compare-and-sets in take do.
    VarHandle.fullFence();
    for (int i = 0; i < held; i++) {
      Marks marks = writes.get(i).cell.marks;
      if (marks != null) {
        marks.disturbClaims();
      }
    }
  }

  /** With every written cell locked, commits if the reads stand, and otherwise gives them back. */
  private boolean finish(boolean validate) {
    // This order matters: see Snapshot.
    Snapshot[] snapshots = Snapshot.running();
    long next = Clock.stamp(writer);
    if (validate && !transaction.standsUnder(lock)) {
      giveBack();
      return false;
    }
    for (Snapshot snapshot : snapshots) {
      snapshot.preserve(writes);
    }
    stamp = next;
    complete();
    return true;
  }

  /** Stores and unlocks, last entry first, so that a cell's slots come before its word. */
  private void complete() {
    // A reader that sees a new value must also see the lock, and the object that it refers to.
    VarHandle.releaseFence();
    Write[] entries = writes.entries();
    long unlocked = stamp;
    for (int i = held - 1; i >= 0; i--) {
      Write entry = entries[i];
      Cell cell = entry.cell;
      entry.store(cell);
      if (entry.slot == WHOLE) {
        if (cell.marks != null) {
          mayHaveWaiters = true;
        }
        cell.setWordRelease(unlocked);
      }
      held = i;
    }
    if (mayHaveWaiters) {
      wakeWaiters();
    }
    stamp = 0;
  }

  private void wakeWaiters() {
    for (int i = 0; i < writes.size(); i++) {
      Write entry = writes.get(i);
      Marks marks = entry.cell.marks;
      if (entry.slot == WHOLE && marks != null) {
        marks.wake();
      }
    }
    mayHaveWaiters = false;
  }

  boolean owns(Cell cell) {
    return held > 0 && writes.find(cell, WHOLE) != null;
  }

  /** Gives up the cells, unchanged. */
  void giveBack() {
    for (int i = held - 1; i >= 0; i--) {
      Write entry = writes.get(i);
      if (entry.slot == WHOLE) {
        entry.cell.setWordRelease(entry.priorWord);
      }
      held = i;
    }
  }

  /** Leaves no cell held after an exception, and returns whether the commit took effect. */
  boolean settle() {
    if (stamp == 0) {
      giveBack();
      return false;
    }
    complete();
    return true;
  }
}
