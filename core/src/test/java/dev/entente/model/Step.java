package dev.entente.model;

import dev.entente.Txn;
import dev.entente.support.Rejected;

/**
 * A piece of a random program, with its meaning on the engine and in the model side by side.
 *
 * <p>To cover a new operation, write a record for it and give it a line in {@link Programs}.
 */
interface Step {
  void run(Txn tx, Execution execution) throws Rejected;

  Ending simulate(Model model);
}
