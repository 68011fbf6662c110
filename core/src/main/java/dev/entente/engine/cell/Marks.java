package dev.entente.engine.cell;

import dev.entente.engine.support.Fields;
import dev.entente.engine.support.Identities;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * Keeps a cell's {@link Mark}s, in an immutable array that changes by compare-and-set.
 *
 * <p>Whoever adds a mark reads the cell's word afterwards, and a committer reads the marks after it
 * has taken the word. All four accesses are volatile, so at least one side sees the other.
 */
public final class Marks {
  private static final VarHandle MARKS =
      Fields.handle(MethodHandles.lookup(), Cell.class, "marks", Mark[].class);

  private static final Mark[] NONE = {};

  /** Goes away with the last of the other marks. A cell has one of these at most. */
  private static final class Postponed extends Mark {
    final Runnable action;

    Postponed(Runnable action) {
      this.action = action;
    }
  }

  private Marks() {}

  public static boolean any(Cell cell) {
    return cell.marks != null;
  }

  /** Returns the cell's marks, in an array that the caller must not change. */
  public static Mark[] of(Cell cell) {
    Mark[] marks = cell.marks;
    return marks == null ? NONE : marks;
  }

  public static boolean has(Cell cell, Mark mark) {
    return Identities.indexOf(of(cell), mark) >= 0;
  }

  public static void add(Cell cell, Mark mark) {
    while (!tryAdd(cell, of(cell), mark)) {
      Thread.onSpinWait();
    }
  }

  /** Adds a mark if the cell still has the marks that {@link #of} returned. */
  public static boolean tryAdd(Cell cell, Mark[] seen, Mark mark) {
    Mark[] more = seen.length == 0 ? new Mark[] {mark} : Identities.with(seen, mark);
    return Locking.current.exclusively(() -> replace(cell, seen, more));
  }

  /** Removes a mark, if it is there. */
  public static void remove(Cell cell, Mark mark) {
    while (true) {
      Mark[] seen = of(cell);
      Mark[] rest = Identities.without(seen, mark);
      Postponed due = rest.length == 1 && rest[0] instanceof Postponed last ? last : null;
      if (rest.length == seen.length || replace(cell, seen, due == null ? rest : NONE)) {
        if (due != null) {
          due.action.run();
        }
        return;
      }
    }
  }

  /**
   * Leaves an action to whoever removes the cell's last mark, unless one has been left already.
   * Returns false if the cell has no mark.
   */
  public static boolean postpone(Cell cell, Runnable action) {
    for (Mark[] seen = of(cell); seen.length > 0; seen = of(cell)) {
      if (hasPostponed(seen) || replace(cell, seen, Identities.with(seen, new Postponed(action)))) {
        return true;
      }
    }
    return false;
  }

  private static boolean hasPostponed(Mark[] marks) {
    for (Mark mark : marks) {
      if (mark instanceof Postponed) {
        return true;
      }
    }
    return false;
  }

  /** Tells the marks that the cell has changed. */
  public static void afterChange(Cell cell) {
    for (Mark mark : of(cell)) {
      mark.afterChange();
    }
  }

  private static boolean replace(Cell cell, Mark[] seen, Mark[] next) {
    return MARKS.compareAndSet(
        cell, seen.length == 0 ? null : seen, next.length == 0 ? null : next);
  }
}
