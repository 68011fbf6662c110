package dev.entente.engine.kernel;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Mark;
import dev.entente.engine.cell.Marks;
import dev.entente.engine.support.Throwables;
import dev.entente.engine.variable.MemberCell;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes the {@link Observer}s that one attempt's commit has met through their steps. */
final class Observation {
  private static final int FEW = 8;

  /** The observers that the attempt has met, in order. */
  private final List<Observer> met = new ArrayList<>(2);

  /** The same, once there are too many to search. */
  private @Nullable Set<Observer> index;

  private boolean wantsChanges;

  /** How many of those the present try has prepared. */
  private int prepared;

  /** The reports of the present try, after those of earlier tries that took a place. */
  private final List<Observer.Report> reports = new ArrayList<>(0);

  // How many of the reports have been through each step.
  private int placed;
  private int resolved;

  /** Whether the cell, or its group, has an observer that an attempt has not met. */
  static boolean hasUnmet(@Nullable Observation known, Cell cell) {
    for (Mark mark : Marks.of(cell)) {
      if (mark instanceof Observer observer && (known == null || !known.hasMet(observer))) {
        return true;
      }
    }
    return cell instanceof MemberCell member && hasUnmet(known, member.group);
  }

  private boolean hasMet(Observer observer) {
    return index != null ? index.contains(observer) : met.contains(observer);
  }

  /** Adds the new observers of a cell and of its group. */
  void meet(Cell cell) {
    for (Mark mark : Marks.of(cell)) {
      if (mark instanceof Observer observer && !hasMet(observer)) {
        wantsChanges |= observer.wantsChanges();
        met.add(observer);
        if (index != null) {
          index.add(observer);
        } else if (met.size() > FEW) {
          index = new HashSet<>(met);
        }
      }
    }
    if (cell instanceof MemberCell member) {
      meet(member.group);
    }
  }

  int size() {
    return met.size();
  }

  Observer get(int number) {
    return met.get(number);
  }

  boolean wantsChanges() {
    return wantsChanges;
  }

  /** Prepares the observers that this try has not. The caller owns the written cells. */
  void prepare(Transaction transaction) {
    WriteLog writes = transaction.writes;
    for (; prepared < met.size(); prepared++) {
      Observer observer = met.get(prepared);
      if (!observer.wantsChanges()) {
        continue;
      }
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
