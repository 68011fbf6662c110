package dev.entente.benchmarks.router;

import dev.entente.examples.router.Depths;
import dev.entente.examples.router.Grid;
import java.util.function.Function;
import scala.concurrent.stm.InTxn;
import scala.concurrent.stm.MaybeTxn$;
import scala.concurrent.stm.TArray;
import scala.concurrent.stm.TArray$;
import scala.concurrent.stm.TxnExecutor;
import scala.concurrent.stm.TxnExecutor$;
import scala.reflect.ClassTag$;

/** ScalaSTM's {@code TArray[Long]}, which stores its elements unboxed. */
final class ScalaStmGrid implements Grid {
  private static final TxnExecutor EXECUTOR = TxnExecutor$.MODULE$.defaultAtomic();

  private final TArray<Object> cells;

  ScalaStmGrid(int cellCount) {
    this.cells = TArray$.MODULE$.ofDim(cellCount, ClassTag$.MODULE$.Long());
  }

  @Override
  public <R> R atomically(Function<Depths, R> body) {
    return EXECUTOR.apply(txn -> body.apply(new View(txn, cells)), MaybeTxn$.MODULE$.unknown());
  }

  @Override
  public long depth(int cell) {
    return (Long) cells.single().apply(cell);
  }

  private record View(InTxn txn, TArray<Object> cells) implements Depths {
    @Override
    public long get(int cell) {
      return (Long) cells.apply(cell, txn);
    }

    @Override
    public void increment(int cell) {
      cells.update(cell, get(cell) + 1, txn);
    }
  }
}
