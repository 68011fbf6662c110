package dev.entente.benchmarks.maps;

import scala.concurrent.stm.InTxn;
import scala.concurrent.stm.MaybeTxn$;
import scala.concurrent.stm.TMap;
import scala.concurrent.stm.TxnExecutor;
import scala.concurrent.stm.TxnExecutor$;

/** ScalaSTM's {@code TMap}, called as Scala code calls it. */
final class ScalaStmStore implements Store, Batch.Performer<InTxn> {
  private static final TxnExecutor EXECUTOR = TxnExecutor$.MODULE$.defaultAtomic();

  private final TMap<Object, Object> map = TMap.empty();

  @Override
  public int apply(Batch batch) {
    return EXECUTOR.<Integer>apply(txn -> batch.run(txn, this), MaybeTxn$.MODULE$.unknown());
  }

  @Override
  public boolean perform(InTxn txn, Operation operation, Object key) {
    return switch (operation) {
      case GET -> map.get(key, txn).isDefined();
      case PUT -> map.put(key, key, txn).isDefined();
      case REMOVE -> map.remove(key, txn).isDefined();
    };
  }
}
