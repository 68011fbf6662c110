package dev.entente.benchmarks.variables;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;

import dev.entente.Stm;
import dev.entente.TVar;
import java.util.Arrays;
import java.util.Map;

/** Entente's general variables, holding boxed numbers. */
class BoxedEntenteCells implements Cells {
  final TVar<Long>[] cells;
  final Runnable onAttempt;

  @SuppressWarnings("unchecked") // Java has no generic array creation.
  BoxedEntenteCells(int count, Runnable onAttempt) {
    this.onAttempt = onAttempt;
    cells = (TVar<Long>[]) new TVar<?>[count];
    Arrays.setAll(cells, i -> TVar.of(INITIAL));
  }

  @Override
  public void transfer(int from, int to) {
    TVar<Long> source = cells[from];
    TVar<Long> target = cells[to];
    atomically(
        tx -> {
          source.set(tx, source.get(tx) - 1);
          target.set(tx, target.get(tx) + 1);
        });
  }

  @Override
  public long sum(int first, int count) {
    return atomicallyGet(
        tx -> {
          onAttempt.run();
          long sum = 0;
          for (int i = first; i < first + count; i++) {
            sum += cells[i].get(tx);
          }
          return sum;
        });
  }

  @Override
  public void incrementAll(int[] indices) {
    atomically(
        tx -> {
          onAttempt.run();
          for (int index : indices) {
            cells[index].update(tx, value -> value + 1);
          }
        });
  }

  @Override
  public Map<String, Long> counters() {
    return Map.of("reruns", Stm.stats().conflicts());
  }
}
