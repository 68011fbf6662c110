package dev.entente.store;

import dev.entente.TLong;
import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Cells;
import dev.entente.engine.cell.Marks;
import dev.entente.engine.cell.Upkeep;
import dev.entente.engine.kernel.Barrier;
import dev.entente.engine.kernel.Call;
import dev.entente.engine.kernel.CellChange;
import dev.entente.engine.kernel.Observer;
import dev.entente.engine.kernel.Participant;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.kernel.WriteLog;
import dev.entente.engine.run.HandOffs;
import dev.entente.engine.variable.MemberCell;
import dev.entente.store.storage.Edit;
import dev.entente.store.storage.Storage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Takes part in every transaction that touches one store, and puts its commits into the journal.
 */
final class StoreObserver extends Observer {
  /** Changes when the store closes or fails, which wakes whoever waits for its collections. */
  private final TLong end = TLong.of(0).named("the store's end");

  private final Map<Cell, Binding> bindings = new ConcurrentHashMap<>();
  final Journal journal;

  StoreObserver(Storage storage) {
    Observer.hearReads();
    journal = new Journal(storage, this::wakeWaiters);
  }

  /** For a collection that no other thread can see yet. */
  void bind(Binding binding) {
    for (Cell cell : binding.cells()) {
      bindings.put(cell, binding);
      Marks.add(cell, this);
    }
  }

  /** It may run in the middle of a transaction, and so cannot start one. */
  private void wakeWaiters() {
    while (!Upkeep.tryChange(end, Cells.unlockedWord(end), () -> true)) {
      Thread.onSpinWait();
    }
    HandOffs.runIfOutside();
  }

  @Override
  protected void beforeRead(Transaction transaction) {
    Visit.of(transaction, journal, end);
    journal.requireOpen();
  }

  @Override
  protected void beforeCommit(Transaction transaction) {
    Call call = transaction.call();
    if (call.find(Writer.class) != null) {
      throw new IllegalStateException(
          "A transaction cannot write to two stores, since a crash could keep one half and lose the"
              + " other. Keep the collections in one store, or use two transactions.");
    }
    call.add(new Writer());
    beforeRead(transaction);
  }

  /** Says that the attempt writes to some store. */
  private static final class Writer implements Participant {}

  @Override
  protected Report prepare(Transaction transaction, List<CellChange> changes) {
    journal.requireOpen();
    Visit visit = Visit.of(transaction, journal, end);
    for (Barrier other : transaction.call().barriers()) {
      if (other != visit) {
        other.await(); // This store must not keep what rests on another's unsafe commit.
      }
    }
    List<Edit> edits = describe(changes);
    return new Pending(visit, new Journal.Entry(edits), transaction.writes);
  }

  private List<Edit> describe(List<CellChange> changes) {
    Map<Binding, List<CellChange>> byBinding = new LinkedHashMap<>(4);
    for (CellChange change : changes) {
      Cell marked = change.cell() instanceof MemberCell member ? member.group : change.cell();
      byBinding.computeIfAbsent(bindings.get(marked), binding -> new ArrayList<>()).add(change);
    }
    List<Edit> edits = new ArrayList<>(changes.size());
    byBinding.forEach((binding, own) -> binding.describe(own, edits));
    return edits;
  }

  private final class Pending implements Report {
    private final Visit visit;
    private final Journal.Entry entry;
    private final WriteLog writes;

    Pending(Visit visit, Journal.Entry entry, WriteLog writes) {
      this.visit = visit;
      this.entry = entry;
      this.writes = writes;
    }

    @Override
    public boolean takePlace() {
      boolean placed = journal.place(entry, writes);
      visit.placed(entry.ticket);
      return placed;
    }

    @Override
    public void resolve(boolean committed) {
      visit.placed(committed ? entry.ticket : 0);
      entry.resolve(committed);
    }

    /** The visit has done the waiting. */
    @Override
    public void await() {}
  }
}
