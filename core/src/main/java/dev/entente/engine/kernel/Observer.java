package dev.entente.engine.kernel;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Mark;
import dev.entente.engine.cell.Marks;
import dev.entente.engine.support.OneWaySwitch;
import dev.entente.engine.support.OutOfLine;
import dev.entente.engine.variable.MemberCell;
import java.lang.invoke.MethodHandle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The seam at the commit: takes part in every commit that writes one of its cells.
 *
 * <p>An observer is a mark. {@link Marks#add} attaches it to a cell, or to the group of some {@link
 * MemberCell}s; a commit to other cells pays nothing for it. It hears of every commit that locks a
 * cell after that, and so of all that a later read would not see. One commit calls, in this order:
 *
 * <ol>
 *   <li>{@link #beforeCommit}, as the end of the body;
 *   <li>{@link #prepare}, with the old and new values, which may refuse the commit;
 *   <li>{@link Report#takePlace}, at the commit's place in the serial order;
 *   <li>{@link Report#resolve}, when the commit is visible or has been given up;
 *   <li>{@link Report#await}, before the call returns.
 * </ol>
 *
 * <p>A commit that is overtaken goes back to step 2. A commit that was already certain when the
 * observer was attached skips step 1 and should not be refused; to rule that out, wait after
 * attaching until the cells have no owner.
 */
public abstract class Observer extends Mark {
  /** An observer's part in one try at a commit. */
  public interface Report {
    /**
     * Called with the cells locked, so it must not wait or run user code. If one commit depends on
     * another, even through commits that nobody observes, these calls come in that order.
     *
     * @return false to have the commit prepared again, so that the observer can refuse it
     */
    boolean takePlace();

    /** Must not wait either. It may be called twice, or without {@link #takePlace}. */
    void resolve(boolean committed);

    /**
     * Called after {@link #resolve}, whatever its argument, if {@link #takePlace} was. The thread
     * is outside the transaction and holds nothing, so this may wait, and run user code.
     */
    void await();
  }

  private static final OneWaySwitch READS = new OneWaySwitch();
  private static final MethodHandle HEARS_READS = READS.reader();

  protected Observer() {}

  /** Puts {@link #beforeRead} in use for good. Until then, reads do not even look for marks. */
  public static synchronized void hearReads() {
    if (!OneWaySwitch.read(HEARS_READS)) {
      READS.set();
    }
  }

  /** Tells a cell's observers, or its group's, that an attempt is about to depend on it. */
  public static void noteRead(Transaction transaction, Cell cell) {
    if (OneWaySwitch.read(HEARS_READS) && MemberCell.isMarked(cell)) {
      Slow.noteRead(transaction, cell);
    }
  }

  /** Called in the body, if {@link #hearReads} has been. What it throws, the read throws. */
  protected void beforeRead(Transaction transaction) {}

  /** Called once in an attempt, which it may use as a body does. */
  protected void beforeCommit(Transaction transaction) {}

  /** Whether it has any use for {@link #prepare} and the steps after it. */
  protected boolean wantsChanges() {
    return true;
  }

  /**
   * Hears what a commit will do to this observer's cells. They are owned but still readable, so
   * this may run user code. What it throws ends the call with no effect.
   *
   * @return null to hear no more of this commit
   */
  protected @Nullable Report prepare(Transaction transaction, List<CellChange> changes) {
    return null;
  }

  @Override
  protected final boolean forbidsUpkeep() {
    return true;
  }

  /** Whether the cell, or its group, has any observer. */
  public static boolean any(Cell cell) {
    return Observation.hasUnmet(null, cell);
  }

  final boolean observes(Cell cell) {
    return Marks.has(cell, this) || (cell instanceof MemberCell member && observes(member.group));
  }

  @SuppressWarnings("serial")
  private static final class Slow extends OutOfLine {
    static void noteRead(Transaction transaction, Cell cell) {
      for (Mark mark : Marks.of(cell)) {
        if (mark instanceof Observer observer) {
          observer.beforeRead(transaction);
        }
      }
      if (cell instanceof MemberCell member) {
        noteRead(transaction, member.group);
      }
    }
  }
}
