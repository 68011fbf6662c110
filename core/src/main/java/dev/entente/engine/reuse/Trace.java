package dev.entente.engine.reuse;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Cells;
import dev.entente.engine.cell.Value;
import dev.entente.engine.kernel.Reads;
import dev.entente.engine.kernel.Recorder;
import dev.entente.engine.kernel.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a block did to its transaction, step by step, so that {@link Reuse} can do it again without
 * the block. A step that observes something repeats the observation and compares values, so it is
 * as right about the attempt's own earlier writes as about other threads' commits.
 */
final class Trace implements Recorder {
  private final List<Step> steps = new ArrayList<>();

  /** Whether an operation that is recorded as one step is under way. */
  private boolean paused;

  int size() {
    return steps.size();
  }

  List<Step> stepsFrom(int index) {
    return List.copyOf(steps.subList(index, steps.size()));
  }

  /** Forgets the steps of a failed replay: the block that now runs does not depend on them. */
  void dropFrom(int index) {
    steps.subList(index, steps.size()).clear();
  }

  @Override
  public void add(Step step) {
    if (!paused) {
      steps.add(step);
    }
  }

  @Override
  public void read(Cell cell, int slot, Value value) {
    long bits = value.bits;
    Object ref = value.ref;
    add(
        again -> {
          Value now = Reads.value(again, cell, slot);
          return Cells.holdsRef(cell, slot) ? now.ref == ref : now.bits == bits;
        });
  }

  @Override
  public <R extends @Nullable Object> R runStep(
      Transaction transaction, Function<Transaction, R> operation, BiPredicate<R, R> alike) {
    if (paused) {
      return operation.apply(transaction);
    }
    // Stays if the operation throws, and stops every replay.
    int index = steps.size();
    steps.add(again -> false);
    paused = true;
    try {
      R result = operation.apply(transaction);
      steps.set(index, again -> alike.test(result, Recorder.asOneStep(again, operation, alike)));
      return result;
    } finally {
      paused = false;
    }
  }
}
