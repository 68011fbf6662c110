package dev.entente.engine.invariant;

import static dev.entente.engine.cell.Slots.WHOLE;
import static java.util.Objects.requireNonNull;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Marks;
import dev.entente.engine.cell.Value;
import dev.entente.engine.kernel.Blocks;
import dev.entente.engine.kernel.Call;
import dev.entente.engine.kernel.Contention;
import dev.entente.engine.kernel.Observer;
import dev.entente.engine.kernel.Reads;
import dev.entente.engine.kernel.Recorder;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.kernel.WriteLog;
import dev.entente.engine.kernel.Writes;
import dev.entente.engine.variable.RefCell;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A condition that no commit may make false.
 *
 * <p>An {@link Evaluation} observes the cells that the condition read. A commit to one of them
 * evaluates the condition as the end of its body, so the condition's reads are validated with the
 * body's own: of two commits that together break it, one conflicts. The last evaluation is itself
 * the value of this cell, so replacing it is part of the commit that changed what the condition
 * reads.
 *
 * <p>A new evaluation marks its cells before its transaction validates. So any other commit to one
 * of them either finds the mark, or makes that validation fail.
 */
public final class Invariant extends RefCell {
  private static final String NO_WRITES =
      "An invariant cannot write. Make the change in the transaction, or in beforeCommit.";

  private final Function<Transaction, @Nullable Boolean> condition;
  private final Supplier<RuntimeException> violation;
  private volatile boolean stopped;

  /** The cells that the condition read, in order. */
  final class Evaluation extends Observer {
    private final List<Cell> cells;

    Evaluation(List<Cell> cells) {
      this.cells = cells;
    }

    @Override
    protected boolean wantsChanges() {
      return false;
    }

    /** Another evaluation's marks are only on their way in or out. */
    @Override
    protected void beforeCommit(Transaction transaction) {
      if (!stopped && last(transaction) == this && !Replacements.wasMadeIn(transaction, this)) {
        check(transaction, this);
      }
    }

    /** A commit that already owns a cell may have looked for marks, so it must end first. */
    void mark(Contention contention) {
      for (Cell cell : cells) {
        if (!Marks.has(cell, this)) {
          Marks.add(cell, this);
          contention.awaitFree(cell);
        }
      }
    }

    void unmark() {
      for (Cell cell : cells) {
        Marks.remove(cell, this);
      }
    }
  }

  private record Dependencies(List<Cell> cells) implements Recorder {
    @Override
    public void read(Cell cell, int slot, Value value) {
      cells.add(cell);
    }

    @Override
    public void dependOn(Cell cell) {
      cells.add(cell);
    }
  }

  public Invariant(
      Function<Transaction, @Nullable Boolean> condition, Supplier<RuntimeException> violation) {
    super(null);
    this.condition = condition;
    this.violation = violation;
  }

  /** Puts the invariant in force when this transaction, which does nothing else, commits. */
  public void establish(Transaction transaction) {
    // Marking waits for other commits, which a direct attempt would lock out. Having read, such an
    // attempt hands over when it spills.
    Evaluation none = last(transaction);
    transaction.spill();
    check(transaction, none);
  }

  public void stopChecking() {
    stopped = true;
  }

  /** Takes the marks away when this transaction commits. */
  public void withdraw(Transaction transaction) {
    transaction.spill();
    replace(transaction, last(transaction), null);
  }

  private @Nullable Evaluation last(Transaction transaction) {
    return (Evaluation) Reads.ref(transaction, this, WHOLE);
  }

  private void check(Transaction transaction, @Nullable Evaluation last) {
    int conditions = transaction.view.conditionCount();
    List<Cell> cells = new ArrayList<>(last == null ? 4 : last.cells.size());
    if (!holds(transaction, cells)) {
      throw violation.get();
    }
    List<Cell> anchors = transaction.view.anchorsFrom(conditions);
    if (!anchors.isEmpty()) {
      cells.addAll(anchors);
    }
    if (last == null || !last.cells.equals(cells)) {
      Evaluation next = new Evaluation(cells);
      replace(transaction, last, next);
      next.mark(transaction.call().contention());
      if (!anchors.equals(transaction.view.anchorsFrom(conditions))) {
        throw transaction.conflict(); // An anchor was reclaimed before it had the mark.
      }
    }
  }

  private void replace(
      Transaction transaction, @Nullable Evaluation last, @Nullable Evaluation next) {
    Replacements.add(transaction, last, next);
    Writes.ref(transaction, this, WHOLE, next);
  }

  /** Evaluates the condition in a block that is then undone, so that it leaves only its reads. */
  private boolean holds(Transaction transaction, List<Cell> read) {
    Call call = transaction.call();
    WriteLog.Scope block = Blocks.enter(transaction);
    call.recordTo(new Dependencies(read));
    call.sharedStateOnly = true;
    call.refuseWrites(NO_WRITES);
    Boolean answer = null;
    try {
      answer = condition.apply(transaction);
    } catch (Throwable thrown) {
      if (transaction.outcome != Transaction.RETRY) {
        throw thrown;
      }
    }
    if (transaction.outcome == Transaction.RETRY) {
      transaction.outcome = Transaction.RUNNING;
      throw new IllegalStateException(
          "An invariant cannot wait. Have it return false instead of retrying.");
    }
    transaction.requireRunning();
    call.refuseWrites(null);
    call.recordTo(null);
    call.sharedStateOnly = false;
    Blocks.undo(transaction, block, /* observed= */ false);
    return requireNonNull(answer, "An invariant returned null");
  }
}
