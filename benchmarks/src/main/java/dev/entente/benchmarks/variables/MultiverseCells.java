package dev.entente.benchmarks.variables;

import java.util.Arrays;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.multiverse.api.GlobalStmInstance;
import org.multiverse.api.StmUtils;
import org.multiverse.api.TxnExecutor;
import org.multiverse.api.TxnFactoryBuilder;
import org.multiverse.api.callables.TxnLongCallable;
import org.multiverse.api.callables.TxnVoidCallable;
import org.multiverse.api.references.TxnLong;

/**
 * Multiverse's unboxed refs, with commuting increments. An executor learns the cheapest kind of
 * transaction that its bodies need, so each operation has its own.
 */
final class MultiverseCells implements StmCells {
  // Held in a field because the logging framework forgets the level of an unreachable logger.
  private static final Logger LOGGER = Logger.getLogger("org.multiverse");

  static {
    LOGGER.setLevel(Level.WARNING);
  }

  private final TxnExecutor transfers = untiring().newTxnExecutor();
  private final TxnExecutor sums = untiring().setReadonly(true).newTxnExecutor();
  private final TxnExecutor increments = untiring().newTxnExecutor();
  private final TxnExecutor groupSums = untiring().newTxnExecutor();
  private final TxnLong[] refs;
  private final Runnable onAttempt;

  MultiverseCells(int count, Runnable onAttempt) {
    this.onAttempt = onAttempt;
    refs = new TxnLong[count];
    Arrays.setAll(refs, i -> StmUtils.newTxnLong(INITIAL));
  }

  /** By default a transaction throws after 1,000 conflicts. */
  static TxnFactoryBuilder untiring() {
    return GlobalStmInstance.getGlobalStmInstance()
        .newTxnFactoryBuilder()
        .setMaxRetries(Integer.MAX_VALUE - 1);
  }

  @Override
  public void transfer(int from, int to) {
    TxnLong source = refs[from];
    TxnLong target = refs[to];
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
          onAttempt.run();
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
          onAttempt.run();
          for (int index : indices) {
            refs[index].increment(txn);
          }
        };
    increments.execute(body);
  }

  @Override
  public void sumGroups(int[][] groups) {
    TxnVoidCallable body =
        txn -> {
          onAttempt.run();
          for (int[] group : groups) {
            long sum = 0;
            for (int index : group) {
              sum += refs[index].get(txn);
            }
            refs[group[0]].set(txn, sum);
          }
        };
    groupSums.execute(body);
  }
}
