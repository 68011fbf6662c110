package dev.entente.engine;

import static dev.entente.engine.Computation.ABANDONED;
import static dev.entente.engine.Computation.FAILED;
import static dev.entente.engine.Computation.KNOWN;
import static dev.entente.engine.Computation.PENDING;
import static dev.entente.engine.Slots.WHOLE;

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
final class Computations {
  final Transaction transaction;
  private Computation[] all = new Computation[32];
  private int size;

  Computations(Transaction transaction) {
    this.transaction = transaction;
  }

  /** Makes {@code target} stand for the value that a single-slot cell has at this point. */
  void defer(Computation target, Cell cell) {
    Write entry = transaction.writes.find(cell, WHOLE);
    if (transaction.snapshot() != null || (entry != null && entry.kind == Change.SET)) {
      target.value = Reads.untraced(transaction, cell, WHOLE).boxed(cell);
      enlist(target, KNOWN);
    } else if (entry != null && entry.kind == Write.COMPUTED) {
      derive(target, entry.computation(), null, Function.identity());
    } else {
      target.cell = cell;
      target.offset = entry == null ? 0 : entry.bits;
      enlist(target, PENDING);
    }
  }

  /** Adds to the value of a computed entry. */
  void add(Write entry, long delta) {
    Function<Long, Long> plus = value -> value + delta;
    Computation sum = new Computation();
    derive(sum, entry.computation(), null, plus);
    entry.setComputed(sum);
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
      throw Misuse.abandonedDeferred();
    }
    Computations owner = computation.owner;
    if (owner != null && owner != this) {
      throw Misuse.handle(owner.transaction);
    }
  }

  /** Evaluates a computation in the body, after what it depends on. */
  void force(Computation goal) {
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
      transaction.spoilTrace();
      goal.rethrowFailure();
    }
  }

  private void evaluateInBody(Computation computation) {
    if (computation.cell != null) {
      Value committed = Reads.committed(transaction, computation.cell, WHOLE);
      committed.bits += computation.offset;
      computation.value = committed.boxed(computation.cell);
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

  /** Returns the cells of the sources that the body has not read. */
  List<Cell> unreadSources() {
    List<Cell> cells = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      if (all[i].cell != null && all[i].state == PENDING) {
        cells.add(all[i].cell);
      }
    }
    return cells;
  }

  /**
   * Reads the sources at commit. One that the commit owns cannot change, whatever its stamp.
   *
   * @return false if another lies beyond the horizon
   */
  boolean readLate() {
    Computation[] list = all;
    for (int i = 0, count = size; i < count; i++) {
      Computation source = list[i];
      Cell cell = source.cell;
      if (cell == null || source.state != PENDING) {
        continue;
      }
      long word = cell.unlockedWord();
      source.value =
          cell.holdsRef(WHOLE) ? cell.refAt(WHOLE) : (Object) (cell.bitsAt(WHOLE) + source.offset);
      if (!cell.stillHas(word) || !(transaction.accepts(word) || transaction.hasWritten(cell))) {
        return false;
      }
    }
    return true;
  }

  /** Runs the functions at commit, once the sources have been read. */
  void evaluate() {
    Computation[] list = all;
    for (int i = 0, count = size; i < count; i++) {
      Computation computation = list[i];
      if (computation.left != null && computation.state == PENDING) {
        computation.evaluate(computation.left);
      }
    }
    WriteLog writes = transaction.writes;
    for (int i = 0; i < writes.size(); i++) {
      Write entry = writes.get(i);
      if (entry.kind == Write.COMPUTED) {
        entry.checkComputed();
      }
    }
  }

  /** Whether the sources are as {@link #readLate} found them, for a committer. */
  boolean standUnder(long lock) {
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

  int size() {
    return size;
  }

  void abandonFrom(int index) {
    while (size > index) {
      all[size - 1].conclude(/* committed= */ false);
      size--;
    }
  }

  void conclude(boolean committed) {
    for (int i = 0; i < size; i++) {
      all[i].conclude(committed);
    }
  }
}
