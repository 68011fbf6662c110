package dev.entente.benchmarks.variables;

import clojure.lang.AFn;
import clojure.lang.IFn;
import clojure.lang.LockingTransaction;
import clojure.lang.Ref;
import java.util.Arrays;
import java.util.concurrent.Callable;

/** Clojure's refs, called as {@code dosync} calls them; increments use {@code commute}. */
final class ClojureCells implements StmCells {
  private static final IFn INCREMENT =
      new AFn() {
        @Override
        public Object invoke(Object value) {
          return (Long) value + 1;
        }
      };

  private final Ref[] refs;
  private final Runnable onAttempt;

  ClojureCells(int count, Runnable onAttempt) {
    this.onAttempt = onAttempt;
    refs = new Ref[count];
    Arrays.setAll(refs, i -> new Ref(INITIAL));
  }

  @Override
  public void transfer(int from, int to) {
    Ref source = refs[from];
    Ref target = refs[to];
    dosync(
        () -> {
          source.set((Long) source.deref() - 1);
          return target.set((Long) target.deref() + 1);
        });
  }

  @Override
  public long sum(int first, int count) {
    return (Long)
        dosync(
            () -> {
              onAttempt.run();
              long sum = 0;
              for (int i = first; i < first + count; i++) {
                sum += (Long) refs[i].deref();
              }
              return sum;
            });
  }

  @Override
  public void incrementAll(int[] indices) {
    dosync(
        () -> {
          onAttempt.run();
          for (int index : indices) {
            refs[index].commute(INCREMENT, null);
          }
          return indices;
        });
  }

  /** Without {@code ensure} this allows write skew, so it does less than the other STMs do. */
  @Override
  public void sumGroups(int[][] groups) {
    dosync(
        () -> {
          onAttempt.run();
          for (int[] group : groups) {
            long sum = 0;
            for (int index : group) {
              sum += (Long) refs[index].deref();
            }
            refs[group[0]].set(sum);
          }
          return groups;
        });
  }

  private static Object dosync(Callable<Object> body) {
    try {
      return LockingTransaction.runInTransaction(body);
    } catch (Exception e) {
      if (String.valueOf(e.getMessage()).contains("retry limit")) {
        throw new GaveUpException(e);
      }
      throw new IllegalStateException("a Clojure transaction failed", e);
    }
  }
}
