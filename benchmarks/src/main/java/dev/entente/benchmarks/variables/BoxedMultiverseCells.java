package dev.entente.benchmarks.variables;

import java.util.Arrays;
import org.multiverse.api.StmUtils;
import org.multiverse.api.TxnExecutor;
import org.multiverse.api.callables.TxnLongCallable;
import org.multiverse.api.callables.TxnVoidCallable;
import org.multiverse.api.functions.Function;
import org.multiverse.api.references.TxnRef;

/** Multiverse's general refs, holding boxed numbers. See {@link MultiverseCells}. */
final class BoxedMultiverseCells implements Cells {
  private static final Function<Long> INCREMENT = value -> value + 1;

  private final TxnExecutor transfers = MultiverseCells.untiring().newTxnExecutor();
  private final TxnExecutor sums = MultiverseCells.untiring().setReadonly(true).newTxnExecutor();
  private final TxnExecutor increments = MultiverseCells.untiring().newTxnExecutor();
  private final TxnRef<Long>[] refs;

  @SuppressWarnings("unchecked") // Java has no generic array creation.
  BoxedMultiverseCells(int count) {
    refs = (TxnRef<Long>[]) new TxnRef<?>[count];
    Arrays.setAll(refs, i -> StmUtils.newTxnRef(INITIAL));
  }

  @Override
  public void transfer(int from, int to) {
    TxnRef<Long> source = refs[from];
    TxnRef<Long> target = refs[to];
    TxnVoidCallable body =
        txn -> {
          source.set(txn, source.get(txn) - 1);
          target.set(txn, target.get(txn) + 1);
        };
    transfers.execute(body);
  }

  @Override
  public long sum(int first, int count) {
    TxnLongCallable body =
        txn -> {
          long sum = 0;
          for (int i = first; i < first + count; i++) {
            sum += refs[i].get(txn);
          }
          return sum;
        };
    return sums.execute(body);
  }

  @Override
  public void incrementAll(int[] indices) {
    TxnVoidCallable body =
        txn -> {
          for (int index : indices) {
            refs[index].commute(txn, INCREMENT);
          }
        };
    increments.execute(body);
  }
}
