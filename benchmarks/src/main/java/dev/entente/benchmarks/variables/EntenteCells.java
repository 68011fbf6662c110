package dev.entente.benchmarks.variables;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;

import dev.entente.Deferred;
import dev.entente.Stm;
import dev.entente.TLong;
import dev.entente.Txn;
import java.util.Arrays;
import java.util.Map;

/** Entente's unboxed variables; increments and sums of groups are deferred to the commit. */
class EntenteCells implements StmCells {
  final TLong[] cells;
  final Runnable onAttempt;

  EntenteCells(int count, Runnable onAttempt) {
    this.onAttempt = onAttempt;
    cells = new TLong[count];
    Arrays.setAll(cells, i -> TLong.of(INITIAL));
  }

  @Override
  public void transfer(int from, int to) {
    TLong source = cells[from];
    TLong target = cells[to];
    atomically(
        tx -> {
          source.set(tx, source.get(tx) - 1);
          target.set(tx, target.get(tx) + 1);
        });
  }

  @Override
  public long sum(int first, int count) {
    return atomicallyGet(tx -> sum(tx, first, count));
  }

  final long sum(Txn tx, int first, int count) {
    onAttempt.run();
    long sum = 0;
    for (int i = first; i < first + count; i++) {
      sum += cells[i].get(tx);
    }
    return sum;
  }

  @Override
  public void incrementAll(int[] indices) {
    atomically(
        tx -> {
          onAttempt.run();
          for (int index : indices) {
            cells[index].add(tx, 1);
          }
        });
  }

  @Override
  public void sumGroups(int[][] groups) {
    atomically(
        tx -> {
          onAttempt.run();
          for (int[] group : groups) {
            Deferred<Long> sum = cells[group[0]].defer(tx);
            for (int i = 1; i < group.length; i++) {
              sum = sum.combine(cells[group[i]].defer(tx), Long::sum);
            }
            cells[group[0]].setDeferred(tx, sum);
          }
        });
  }

  @Override
  public Map<String, Long> counters() {
    return Map.of("reruns", Stm.stats().conflicts());
  }
}
