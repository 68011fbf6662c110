package dev.entente.engine.deferred;

import static dev.entente.engine.cell.Slots.WHOLE;
import static dev.entente.engine.deferred.Computation.ABANDONED;
import static dev.entente.engine.deferred.Computation.FAILED;
import static dev.entente.engine.deferred.Computation.KNOWN;
import static dev.entente.engine.deferred.Computation.PENDING;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Cells;
import dev.entente.engine.cell.Value;
import dev.entente.engine.kernel.Call;
import dev.entente.engine.kernel.Change;
import dev.entente.engine.kernel.LateReads;
import dev.entente.engine.kernel.LateValue;
import dev.entente.engine.kernel.Misuse;
import dev.entente.engine.kernel.Participant;
import dev.entente.engine.kernel.Reads;
import dev.entente.engine.kernel.Recorder;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.kernel.Write;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An attempt's deferred values, in the order made. An operand is always older than its result, so
 * one pass evaluates each of them once, in program order and without recursion.
 */
final class Computations implements LateReads, Participant {
  final Transaction transaction;
  private Computation[] all = new Computation[32];
  private int size;

  private Computations(Transaction transaction) {
    this.transaction = transaction;
  }

  static Computations of(Transaction transaction) {
    Call call = transaction.call();
    if (call.lateReads == null) {
      call.lateReads = call.add(new Computations(transaction));
    }
    return (Computations) call.lateReads;
  }

  /** Makes {@code target} stand for the value that a single-slot cell has at this point. */
  void defer(Computation target, Cell cell) {
    Write entry = transaction.writes.find(cell, WHOLE);
    if (transaction.source() != null || (entry != null && entry.kind == Change.SET)) {
      target.value = Reads.unrecorded(transaction, cell, WHOLE).boxed(cell, WHOLE);
      enlist(target, KNOWN);
    } else if (entry != null && entry.kind == Write.LATE) {
      derive(target, (Computation) entry.late(), null, Function.identity());
    } else {
      target.cell = cell;
      target.offset = entry == null ? 0 : entry.bits;
      enlist(target, PENDING);
    }
  }

  @Override
  public LateValue plus(LateValue operand, long delta) {
    Function<Long, Long> plus = value -> value + delta;
    Computation sum = new Computation();
    derive(sum, (Computation) operand, null, plus);
    return sum;
  }

  void derive(Computation target, Computation left, @Nullable Computation right, Object function) {
    target.left = left;
    target.right = right;
    target.function = function;
    enlist(target, PENDING);
  }

  private void enlist(Computation target, byte state) {
    if (size == all.length) {
      all = Arrays.copyOf(all, 4 * size);
    }
    all[size++] = target;
    target.owner = this;
    target.state = state;
  }

  /** A computation is usable in its own attempt, and in any transaction once it has committed. */
  void requireUsable(Computation computation) {
    if (computation.state == ABANDONED) {
      throw Computation.abandoned();
    }
    Computations owner = computation.owner;
    if (owner != null && owner != this) {
      throw Misuse.handle(owner.transaction);
    }
  }

  /** Evaluates a computation in the body, after what it depends on. */
  @Override
  public void force(LateValue value) {
    Computation goal = (Computation) value;
    Deque<Computation> path = new ArrayDeque<>();
    path.push(goal);
    while (!path.isEmpty()) {
      Computation next = path.element();
      if (next.state != PENDING) {
        path.pop();
      } else if (next.left != null && next.left.state == PENDING) {
        path.push(next.left);
      } else if (next.right != null && next.right.state == PENDING) {
        path.push(next.right);
      } else {
        evaluateInBody(next);
      }
    }
    if (goal.state == FAILED) {
      Recorder.spoil(transaction);
      goal.rethrowFailure();
    }
  }

  private void evaluateInBody(Computation computation) {
    if (computation.cell != null) {
      Value committed = Reads.committed(transaction, computation.cell, WHOLE);
      committed.bits += computation.offset;
      computation.value = committed.boxed(computation.cell, WHOLE);
      computation.state = KNOWN;
      return;
    }
    Thread user = transaction.suspend();
    try {
      computation.state = KNOWN;
      computation.evaluate(Objects.requireNonNull(computation.left));
    } catch (Throwable e) {
      computation.state = FAILED;
      computation.value = e;
    } finally {
      transaction.user = user;
    }
  }

  @Override
  public List<Cell> unreadCells() {
    List<Cell> cells = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      if (all[i].cell != null && all[i].state == PENDING) {
        cells.add(all[i].cell);
      }
    }
    return cells;
  }

  /** A source that the commit owns cannot change, whatever its stamp. */
  @Override
  public boolean read() {
    Computation[] list = all;
    for (int i = 0, count = size; i < count; i++) {
      Computation source = list[i];
      Cell cell = source.cell;
      if (cell == null || source.state != PENDING) {
        continue;
      }
      long word = Cells.unlockedWord(cell);
      source.value =
          Cells.holdsRef(cell, WHOLE)
              ? Cells.ref(cell, WHOLE)
              : (Object) (Cells.bits(cell, WHOLE) + source.offset);
      if (!Cells.stillHas(cell, word)
          || !(transaction.accepts(word) || transaction.hasWritten(cell))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void evaluate() {
    Computation[] list = all;
    for (int i = 0, count = size; i < count; i++) {
      Computation computation = list[i];
      if (computation.left != null && computation.state == PENDING) {
        computation.evaluate(computation.left);
      }
    }
  }

  @Override
  public boolean standUnder(long lock) {
    Computation[] list = all;
    for (int i = 0, count = size; i < count; i++) {
      Cell cell = list[i].cell;
      if (cell != null
          && !transaction.view.standsUnder(lock, cell)
          && !transaction.hasWritten(cell)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int position() {
    return size;
  }

  @Override
  public void undoTo(int index, boolean observed) {
    while (size > index) {
      all[size - 1].conclude(/* committed= */ false);
      size--;
    }
  }

  @Override
  public void becomeFinal() {
    conclude(/* committed= */ true);
  }

  @Override
  public void endAttempt(int outcome) {
    conclude(outcome == Transaction.COMMITTED);
  }

  private void conclude(boolean committed) {
    for (int i = 0; i < size; i++) {
      all[i].conclude(committed);
    }
  }
}
