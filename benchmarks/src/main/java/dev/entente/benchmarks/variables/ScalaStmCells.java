package dev.entente.benchmarks.variables;

import java.util.Arrays;
import java.util.function.Supplier;
import scala.Function1;
import scala.concurrent.stm.InTxn;
import scala.concurrent.stm.MaybeTxn$;
import scala.concurrent.stm.Ref;
import scala.concurrent.stm.Ref$;
import scala.concurrent.stm.TxnExecutor;
import scala.concurrent.stm.TxnExecutor$;
import scala.reflect.Manifest$;
import scala.runtime.BoxedUnit;

/** ScalaSTM's refs, called as Scala code calls them, not through its Java API. */
final class ScalaStmCells implements StmCells {
  private static final TxnExecutor EXECUTOR = TxnExecutor$.MODULE$.defaultAtomic();

  private final Ref<Object>[] refs;
  private final Runnable onAttempt;

  /** Makes refs that are specialized for {@code long}. */
  ScalaStmCells(int count, Runnable onAttempt) {
    this(count, onAttempt, () -> Ref$.MODULE$.apply(INITIAL));
  }

  @SuppressWarnings("unchecked") // Java has no generic array creation.
  private ScalaStmCells(int count, Runnable onAttempt, Supplier<Ref<Object>> newRef) {
    this.onAttempt = onAttempt;
    refs = (Ref<Object>[]) new Ref<?>[count];
    Arrays.setAll(refs, i -> newRef.get());
  }

  /** Makes refs that hold any object, as those of a {@code Ref[AnyRef]} do. */
  static ScalaStmCells boxed(int count) {
    return new ScalaStmCells(
        count, () -> {}, () -> Ref$.MODULE$.apply(INITIAL, Manifest$.MODULE$.Object()));
  }

  @Override
  public void transfer(int from, int to) {
    Ref<Object> source = refs[from];
    Ref<Object> target = refs[to];
    atomic(
        txn -> {
          source.set((Long) source.get(txn) - 1, txn);
          target.set((Long) target.get(txn) + 1, txn);
          return BoxedUnit.UNIT;
        });
  }

  @Override
  public long sum(int first, int count) {
    return atomic(
        txn -> {
          onAttempt.run();
          long sum = 0;
          for (int i = first; i < first + count; i++) {
            sum += (Long) refs[i].get(txn);
          }
          return sum;
        });
  }

  @Override
  public void incrementAll(int[] indices) {
    atomic(
        txn -> {
          onAttempt.run();
          for (int index : indices) {
            refs[index].transform(value -> (Long) value + 1, txn);
          }
          return BoxedUnit.UNIT;
        });
  }

  @Override
  public void sumGroups(int[][] groups) {
    atomic(
        txn -> {
          onAttempt.run();
          for (int[] group : groups) {
            long sum = 0;
            for (int index : group) {
              sum += (Long) refs[index].get(txn);
            }
            refs[group[0]].set(sum, txn);
          }
          return BoxedUnit.UNIT;
        });
  }

  private static <R> R atomic(Function1<InTxn, R> body) {
    return EXECUTOR.apply(body, MaybeTxn$.MODULE$.unknown());
  }
}
