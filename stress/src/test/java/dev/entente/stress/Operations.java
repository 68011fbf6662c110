package dev.entente.stress;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;

import dev.entente.TLong;
import dev.entente.TLongArray;
import dev.entente.TVar;
import dev.entente.Txn;
import dev.entente.engine.Repeatable;

/** Small transactions for Lincheck to race. Each takes the number of its thread. */
public class Operations {
  private final Repeatable engine;
  private final TLong left = TLong.of(0);
  private final TVar<Long> right = TVar.of(0L);

  /** Always the sum of {@link #parts}. */
  private final TLong total = TLong.of(0);

  private final TLongArray parts = TLongArray.ofLength(2);

  /** The operations of threads that share writer id 0, as new threads do. */
  public static class Anonymous extends Operations {
    public Anonymous() {
      super(/* writerIds= */ false);
    }
  }

  public Operations() {
    this(/* writerIds= */ true);
  }

  Operations(boolean writerIds) {
    engine = new Repeatable(writerIds);
  }

  public long raiseLeft(int thread) {
    engine.enter(thread);
    return atomicallyGet(
        tx -> {
          long raised = aboveBoth(tx);
          left.set(tx, raised);
          return raised;
        });
  }

  public long raiseRight(int thread) {
    engine.enter(thread);
    return atomicallyGet(
        tx -> {
          long raised = aboveBoth(tx);
          right.set(tx, raised);
          return raised;
        });
  }

  public void addToTotalThenPart(int thread) {
    engine.enter(thread);
    atomically(
        tx -> {
          total.add(tx, 1);
          parts.add(tx, 0, 1);
        });
  }

  public void addToPartThenTotal(int thread) {
    engine.enter(thread);
    atomically(
        tx -> {
          parts.add(tx, 1, 10);
          total.add(tx, 10);
        });
  }

  /** Returns the total, or -1 if any attempt, even one that ran again, saw the parts disagree. */
  public long audit(int thread) {
    engine.enter(thread);
    boolean[] torn = {false};
    long result =
        atomicallyGet(
            tx -> {
              long seen = total.get(tx);
              long sum = parts.get(tx, 0) + parts.get(tx, 1);
              torn[0] |= seen != sum;
              return seen;
            });
    return torn[0] ? -1 : result;
  }

  public long peekTotal(int thread) {
    engine.enter(thread);
    return total.peek();
  }

  public long peekPart(int thread) {
    engine.enter(thread);
    return parts.peek(0);
  }

  private long aboveBoth(Txn tx) {
    return Math.max(left.get(tx), right.get(tx)) + 1;
  }
}
