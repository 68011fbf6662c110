package dev.entente.engine.kernel;

import dev.entente.engine.support.Throwables;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes the {@link Observer}s that one attempt's commit has met through their steps. */
final class Observation {
  /** The observers that the attempt has met. */
  final List<Observer> met = new ArrayList<>(2);

  /** How many of those the present try has prepared. */
  private int prepared;

  /** The reports of the present try, after those of earlier tries that took a place. */
  private final List<Observer.Report> reports = new ArrayList<>(2);

  // How many of the reports have been through each step.
  private int placed;
  private int resolved;

  /** Returns an observer of one entry's cell that it had not met before, if there is one. */
  @Nullable Observer meetNext(WriteLog writes, int index) {
    Observer observer = Observer.firstBut(writes.get(index).cell, met);
    if (observer != null) {
      met.add(observer);
    }
    return observer;
  }

  /** Prepares the observers that this try has not. The caller owns the written cells. */
  void prepare(Transaction transaction) {
    WriteLog writes = transaction.writes;
    for (; prepared < met.size(); prepared++) {
      Observer observer = met.get(prepared);
      List<CellChange> changes = new ArrayList<>(2);
      for (int i = 0; i < writes.size(); i++) {
        Write entry = writes.get(i);
        if (entry.kind != Change.NOTHING && observer.observes(entry.cell)) {
          changes.add(entry.toChange());
        }
      }
      Observer.Report report = changes.isEmpty() ? null : observer.prepare(transaction, changes);
      if (report != null) {
        reports.add(report);
      }
    }
  }

  boolean takePlace() {
    while (placed < reports.size()) {
      if (!reports.get(placed++).takePlace()) {
        return false;
      }
    }
    return true;
  }

  /** Ends the present try. If an error cuts this short, calling it again finishes it. */
  void resolve(boolean committed) {
    for (; resolved < reports.size(); resolved++) {
      reports.get(resolved).resolve(committed);
    }
    while (reports.size() > placed) {
      reports.remove(reports.size() - 1);
    }
    resolved = placed;
    prepared = 0;
  }

  /** Waits for every report. If some throw, the first exception is thrown at the end. */
  void await() {
    Throwable first = null;
    for (Observer.Report report : reports) {
      first = Throwables.runCollecting(report::await, first);
    }
    if (first != null) {
      throw Throwables.<RuntimeException>rethrow(first);
    }
  }
}
