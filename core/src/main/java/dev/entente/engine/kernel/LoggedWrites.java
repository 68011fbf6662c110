package dev.entente.engine.kernel;

import static dev.entente.engine.cell.Slots.WHOLE;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Cells;
import dev.entente.engine.cell.Marks;
import dev.entente.engine.cell.Word;
import dev.entente.engine.variable.MemberCell;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The {@link WriteLog} as a {@link WriteSet}. A commit that has user code to run first {@linkplain
 * #tryOwn owns} the cells, and otherwise locks them straight away. Progress is kept in fields, so
 * that a step that an error cut short can be called again.
 */
final class LoggedWrites implements WriteSet {
  private final Transaction transaction;
  private final WriteLog writes;
  private final long lock;

  /** The cells of this many entries, from the first, are owned or locked. */
  private int held;

  /** Whether they were owned first, and so stay owned if the commit is given up. */
  private boolean owning;

  private boolean anyMarked;

  /** Whether {@link Pins} have made validation needless. */
  boolean certain;

  /** The cell, owned or claimed by another, that last kept this commit from taking its cells. */
  @Nullable Cell obstacle;

  LoggedWrites(Transaction transaction) {
    this.transaction = transaction;
    this.writes = transaction.writes;
    this.lock = transaction.identity.lock;
  }

  /** Owns every written cell but leaves it readable, or else notes the {@link #obstacle}. */
  boolean tryOwn() {
    owning = true;
    return transaction.commitsAlone()
        ? transaction.runAlone(this, (own, set) -> own.logged.take())
        : take();
  }

  boolean owns(Cell cell) {
    return held > 0 && writes.find(cell, WHOLE) != null;
  }

  /** It also fails at an observer that the commit has not met. */
  @Override
  public boolean tryLockAll() {
    return owning ? lockOwned() : take();
  }

  private boolean take() {
    Write[] entries = writes.entries();
    boolean readable = owning;
    boolean alone = transaction.commitsAlone();
    boolean blind = transaction.view.size() == 0;
    for (int i = 0, size = writes.size(); i < size; i++) {
      Write entry = entries[i];
      if (entry.slot != WHOLE) {
        held = i + 1;
        continue;
      }
      Cell cell = entry.cell;
      long word = Cells.word(cell);
      entry.priorWord = word;
      long next = readable ? word | Word.OWNED : blind ? lock : lockReplacing(word);
      if (Word.isOwned(word) || !Cells.tryTake(cell, word, next, alone)) {
        obstacle = cell;
        return false;
      }
      held = i + 1;
      if (MemberCell.isMarked(cell) && !passesMarks(cell)) {
        return false;
      }
    }
    return true;
  }

  private boolean passesMarks(Cell cell) {
    if (Claim.betterThan(cell, transaction.rank()) != null) {
      obstacle = cell;
      return false;
    }
    return owning || warnMarks(cell);
  }

  /** For a cell that is now locked. Returns false if it has an observer that must come first. */
  private boolean warnMarks(Cell cell) {
    Claim.disturbAll(cell);
    return !Observation.hasUnmet(observation(), cell);
  }

  /** A lock hides the stamp, so it carries the one thing that validation would ask of it. */
  private long lockReplacing(long word) {
    return transaction.accepts(word) ? lock : lock | Word.STALE;
  }

  /** Shuts readers out of the cells that were taken as readable. */
  private boolean lockOwned() {
    for (int i = 0; i < held; i++) {
      Write entry = writes.get(i);
      if (entry.slot == WHOLE) {
        Cells.setWord(entry.cell, lockReplacing(entry.priorWord));
      }
    }
    // Orders these stores before the loads that follow, as the compare-and-sets in take do.
    VarHandle.fullFence();
    for (int i = 0; i < held; i++) {
      Write entry = writes.get(i);
      if (entry.slot == WHOLE && MemberCell.isMarked(entry.cell) && !warnMarks(entry.cell)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean takePlace() {
    Observation observation = observation();
    return observation == null || observation.takePlace();
  }

  @Override
  public boolean readsStand() {
    if (certain) {
      return true;
    }
    Call call = transaction.call;
    return transaction.view.standsUnder(lock)
        && (call == null || call.lateReads == null || call.lateReads.standUnder(lock));
  }

  @Override
  public boolean tryPreserve(History[] histories) {
    for (History history : histories) {
      for (int i = 0; i < writes.size(); i++) {
        Write entry = writes.get(i);
        if (entry.kind != Change.NOTHING) {
          history.preserve(entry.cell, entry.slot);
        }
      }
    }
    return true;
  }

  /** Goes from the last entry to the first, so that a cell's slots come before its word. */
  @Override
  public void publish(long stamp) {
    Write[] entries = writes.entries();
    for (int i = held - 1; i >= 0; i--) {
      Write entry = entries[i];
      Cell cell = entry.cell;
      entry.store(cell);
      if (entry.slot == WHOLE) {
        if (Marks.any(cell)) {
          anyMarked = true;
        }
        Cells.setWord(cell, stamp);
      }
      held = i;
    }
    if (anyMarked) {
      tellMarks();
    }
    end(/* committed= */ true);
  }

  private void tellMarks() {
    for (int i = 0; i < writes.size(); i++) {
      Write entry = writes.get(i);
      if (entry.slot == WHOLE) {
        Marks.afterChange(entry.cell);
      }
    }
    anyMarked = false;
  }

  @Override
  public void giveBackAll() {
    if (!owning) {
      release();
      return;
    }
    for (int i = 0; i < held; i++) {
      Write entry = writes.get(i);
      if (entry.slot == WHOLE) {
        Cells.setWord(entry.cell, entry.priorWord | Word.OWNED);
      }
    }
    resolve(/* committed= */ false);
  }

  /** Gives up any cells that are still held, unchanged, whether they are owned or locked. */
  void release() {
    for (int i = held - 1; i >= 0; i--) {
      Write entry = writes.get(i);
      if (entry.slot == WHOLE) {
        Cells.setWord(entry.cell, entry.priorWord);
      }
      held = i;
    }
    end(/* committed= */ false);
  }

  private void end(boolean committed) {
    owning = false;
    certain = false;
    resolve(committed);
  }

  private void resolve(boolean committed) {
    Observation observation = observation();
    if (observation != null) {
      observation.resolve(committed);
    }
  }

  private @Nullable Observation observation() {
    Call call = transaction.call;
    return call == null ? null : call.observation;
  }
}
