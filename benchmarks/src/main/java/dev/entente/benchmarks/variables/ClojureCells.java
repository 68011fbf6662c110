package dev.entente.benchmarks.variables;

import clojure.lang.AFn;
import clojure.lang.IFn;
import clojure.lang.LockingTransaction;
import clojure.lang.Ref;
import java.util.Arrays;
import java.util.concurrent.Callable;

/** Clojure's refs, called as {@code dosync} calls them; increments use {@code commute}. */
final class ClojureCells implements Cells {
  private static final IFn INCREMENT =
      new AFn() {
        @Override
        public Object invoke(Object value) {
          return (Long) value + 1;
        }
      };

  private final Ref[] refs;

  ClojureCells(int count) {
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
          for (int index : indices) {
            refs[index].commute(INCREMENT, null);
          }
          return indices;
        });
  }

  private static Object dosync(Callable<Object> body) {
    try {
      return LockingTransaction.runInTransaction(body);
    } catch (Exception e) {
      throw new IllegalStateException("a Clojure transaction failed", e);
    }
  }
}
