package dev.entente.engine.map;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Cells;
import dev.entente.engine.cell.Marks;
import dev.entente.engine.cell.Upkeep;
import dev.entente.engine.cell.Word;
import dev.entente.engine.kernel.Chore;
import dev.entente.engine.kernel.History;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.support.SpinWait;
import org.jspecify.annotations.Nullable;

/**
 * Takes a key's cell away if it is empty, after an attempt that added or emptied it.
 *
 * <p>It first commits {@link Entry#DEAD} to the cell, so a transaction that still holds the cell
 * conflicts instead of writing where nobody would look. If a waiter, a claim or a history needs the
 * cell, the job is left with them for when they are done.
 */
final class Reclamation extends Chore {
  private final Entry entry;

  private Reclamation(Entry entry) {
    this.entry = entry;
  }

  static void schedule(Transaction transaction, Entry entry) {
    new Reclamation(entry).scheduleIn(transaction);
  }

  @Override
  public void run() {
    try {
      if (kill()) {
        entry.directory().unlink(entry);
      }
    } catch (VirtualMachineError e) {
      // The stack or the heap ran out. The transaction's outcome stands. The cell stays until the
      // key is next written, or the table until a later removal.
    }
  }

  private boolean kill() {
    for (int tries = 0; ; tries++) {
      long word = Cells.word(entry);
      if (entry.glance() != null) {
        return false; // Whoever empties it will schedule this again.
      } else if (Marks.any(entry)) {
        if (Marks.postpone(entry, this)) {
          return false;
        }
      } else if (Word.isOwned(word)) {
        SpinWait.forLock(tries);
      } else if (leaveWithKeeper()) {
        return false;
      } else if (tryKill(word)) {
        return true;
      }
    }
  }

  private boolean leaveWithKeeper() {
    History keeper = keeper();
    return keeper != null && keeper.postpone(entry, this);
  }

  /** Returns a history that keeps an old content of the cell, if any. */
  private @Nullable History keeper() {
    for (History history : History.running()) {
      if (history.keeps(entry)) {
        return history;
      }
    }
    return null;
  }

  private boolean tryKill(long word) {
    Cell stamped = AbsenceStamps.of(Cells.hash(entry));
    return Upkeep.tryChange(
        entry,
        word,
        () -> {
          if (entry.glance() != null || Marks.any(entry) || keeper() != null) {
            return false;
          }
          AbsenceStamps.raise(stamped);
          entry.setContent(Entry.DEAD);
          return true;
        });
  }
}
