package dev.entente.benchmarks.variables;

import static dev.entente.Stm.atomically;

/** Entente's general variables, incremented by a function that runs at the commit. */
final class DeferredBoxedCells extends BoxedEntenteCells {
  DeferredBoxedCells(int count, Runnable onAttempt) {
    super(count, onAttempt);
  }

  @Override
  public void incrementAll(int[] indices) {
    atomically(
        tx -> {
          onAttempt.run();
          for (int index : indices) {
            cells[index].updateDeferred(tx, value -> value + 1);
          }
        });
  }
}
