package dev.entente.benchmarks.variables;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;

import dev.entente.Stm;
import dev.entente.TLong;
import java.util.Arrays;
import java.util.Map;

/** Entente's unboxed variables; increments are deferred to the commit. */
final class EntenteCells implements Cells {
  private final TLong[] cells;

  EntenteCells(int count) {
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
    return atomicallyGet(
        tx -> {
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
          for (int index : indices) {
            cells[index].add(tx, 1);
          }
        });
  }

  @Override
  public Map<String, Long> counters() {
    return Map.of("reruns", Stm.stats().conflicts());
  }
}
