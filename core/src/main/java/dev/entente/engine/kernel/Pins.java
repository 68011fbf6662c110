package dev.entente.engine.kernel;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Cells;
import dev.entente.engine.cell.Slots;
import dev.entente.engine.cell.Word;
import org.jspecify.annotations.Nullable;

/**
 * Makes a commit certain, so that user code with effects, a finalizer, can run before it: nobody
 * can commit to a pinned cell. Several finalizers can pin the same cell for reading.
 */
final class Pins {
  private final Claim read =
      new Claim(Claim.PINNED_READ, /* mayBlock= */ true, /* exclusive= */ false);

  /** These cells are owned anyway; the claim gives others something to sleep on. */
  private final Claim written =
      new Claim(Claim.PINNED_WRITE, /* mayBlock= */ true, /* exclusive= */ false);

  /**
   * Pins what a committer owns and what it relies on, without waiting. The caller then validates.
   *
   * @return a cell that another transaction has a better right to, if any
   */
  @Nullable Cell pin(Transaction transaction, Call call) {
    WriteLog writes = transaction.writes;
    for (int i = 0; i < writes.size(); i++) {
      if (writes.get(i).slot == Slots.WHOLE) {
        written.add(writes.get(i).cell);
      }
    }
    transaction.view.claimAll(read);
    if (call.lateReads != null) {
      call.lateReads.unreadCells().forEach(read::add);
    }
    for (Cell cell : read.cells) {
      if (!isClear(transaction, cell)) {
        return cell;
      }
    }
    return null;
  }

  private static boolean isClear(Transaction transaction, Cell cell) {
    return transaction.hasWritten(cell)
        || (!Word.isOwned(Cells.word(cell)) && Claim.aheadOf(cell, transaction.rank()) == null);
  }

  void release() {
    written.release();
    read.release();
  }
}
