package dev.entente.collection;

import dev.entente.Txn;
import dev.entente.TxnFunction;
import java.util.List;

/** Keeps an operation whole although the application's code runs between its writes. */
final class Blocks {
  private Blocks() {}

  /** Runs a block, and undoes its writes if it throws. What it has read still counts as read. */
  static <R> R getOrUndo(Txn tx, TxnFunction<R, RuntimeException> block) {
    return tx.firstOf(List.of(block));
  }

  /** Like {@link #getOrUndo} for a block without a result. */
  static void runOrUndo(Txn tx, Runnable block) {
    getOrUndo(
        tx,
        same -> {
          block.run();
          return true;
        });
  }
}
