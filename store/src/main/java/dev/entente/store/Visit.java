package dev.entente.store;

import static dev.entente.engine.cell.Slots.WHOLE;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Cells;
import dev.entente.engine.kernel.Barrier;
import dev.entente.engine.kernel.Call;
import dev.entente.engine.kernel.Transaction;

/**
 * One call's dealings with one store: the ticket that must be safe before anyone acts on the call.
 */
final class Visit implements Barrier {
  private final Journal journal;

  /** The cell that changes when the store ends. */
  private final Cell end;

  /** Written by the call's thread alone. */
  private volatile long seenTicket;

  private volatile long ownTicket;

  private Visit(Journal journal, Cell end) {
    this.journal = journal;
    this.end = end;
  }

  /** Returns the call's visit to a store. An attempt that has one keeps a log of its reads. */
  static Visit of(Transaction transaction, Journal journal, Cell end) {
    transaction.spill();
    Call call = transaction.call();
    for (int i = 0; i < call.barriers().size(); i++) {
      if (call.barriers().get(i) instanceof Visit visit && visit.journal == journal) {
        return visit;
      }
    }
    if (transaction.source() != null) {
      // A snapshot may act on each read at once. All that it can see has a ticket by now.
      journal.awaitSafe(journal.lastTicket(), /* own= */ false);
    }
    return call.addBarrier(new Visit(journal, end));
  }

  @Override
  public void survey(Transaction transaction) {
    if (transaction.call().lateReads != null) {
      see(journal.lastTicket());
    } else {
      transaction.view.forEachHash(hash -> see(journal.lastTicketFor(hash)));
    }
  }

  /** Makes a wait depend on the store's being open. */
  @Override
  public void beforeWait(Transaction transaction) {
    transaction.reads.add(end, WHOLE);
  }

  private void see(long ticket) {
    if (ticket > seenTicket) {
      seenTicket = ticket;
    }
  }

  /** Notes the ticket of the call's own commit, which may yet be given up. */
  void placed(long ticket) {
    ownTicket = ticket;
  }

  @Override
  public void beforeIrrevocableRead(Cell cell) {
    journal.awaitSafe(journal.lastTicketFor(Cells.hash(cell)), /* own= */ false);
  }

  @Override
  public void await() {
    long own = ownTicket;
    // A commit comes after all that it has seen.
    journal.awaitSafe(own != 0 ? own : seenTicket, own != 0);
  }
}
