package dev.entente.engine;

import dev.entente.Txn;
import dev.entente.engine.cell.Clock;
import dev.entente.engine.kernel.Transaction;

/** Does at once what the engine does only after a run of bad luck. */
public final class Levers {
  private Levers() {}

  /** Gives an attempt that has not read yet the rank that it would get after many conflicts. */
  public static void takeRank(Txn tx) {
    Transaction.of(tx).call().contention().takePriority();
  }

  /** Advances the clock, as a reader does that meets a newer stamp. */
  public static void advanceClock() {
    Clock.tick();
  }
}
