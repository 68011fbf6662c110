package dev.entente.benchmarks.variables;

import static dev.entente.Stm.atomically;

/** Entente's unboxed variables with nothing deferred: every value is read in the body. */
final class EagerEntenteCells extends EntenteCells {
  EagerEntenteCells(int count, Runnable onAttempt) {
    super(count, onAttempt);
  }

  @Override
  public void incrementAll(int[] indices) {
    atomically(
        tx -> {
          onAttempt.run();
          for (int index : indices) {
            cells[index].set(tx, cells[index].get(tx) + 1);
          }
        });
  }

  @Override
  public void sumGroups(int[][] groups) {
    atomically(
        tx -> {
          onAttempt.run();
          for (int[] group : groups) {
            long sum = 0;
            for (int index : group) {
              sum += cells[index].get(tx);
            }
            cells[group[0]].set(tx, sum);
          }
        });
  }
}
