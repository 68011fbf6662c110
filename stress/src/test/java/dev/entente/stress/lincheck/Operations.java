package dev.entente.stress.lincheck;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.Stm.atomicallyWith;
import static dev.entente.Stm.irrevocably;
import static dev.entente.Stm.snapshot;

import dev.entente.Deferred;
import dev.entente.TLong;
import dev.entente.TLongArray;
import dev.entente.TVar;
import dev.entente.Txn;
import dev.entente.TxnFunction;
import dev.entente.engine.Levers;
import dev.entente.engine.run.Repeatable;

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
    return atomicallyGet(this::raisedLeft);
  }

  public long raiseRight(int thread) {
    engine.enter(thread);
    return atomicallyGet(this::raisedRight);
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

  /** Unlike {@link #raiseLeft}, which commits from the registers, this needs the general logs. */
  public long raiseRightNested(int thread) {
    engine.enter(thread);
    return atomicallyGet(tx -> atomicallyGet(this::raisedRight));
  }

  public long raiseRightDeferred(int thread) {
    engine.enter(thread);
    return atomicallyGet(
            tx -> {
              Deferred<Long> raised =
                  left.defer(tx).combine(right.defer(tx), (a, b) -> Math.max(a, b) + 1);
              right.setDeferred(tx, raised);
              return raised;
            })
        .result();
  }

  public long raiseLeftDeferred(int thread) {
    engine.enter(thread);
    return atomicallyGet(
            tx -> {
              Deferred<Long> raised = right.defer(tx).map(value -> value + 1);
              left.setDeferred(tx, raised);
              return raised;
            })
        .result();
  }

  public long raiseRightReusing(int thread) {
    engine.enter(thread);
    return atomicallyGet(
        tx -> {
          long raised = tx.reuse("right", right::get) + tx.reuse("left", left::get) + 1;
          right.set(tx, raised);
          return raised;
        });
  }

  public long raiseRightIrrevocably(int thread) {
    engine.enter(thread);
    int[] runs = {0};
    long raised =
        irrevocably(
            tx -> {
              runs[0]++;
              return raisedRight(tx);
            });
    return runs[0] == 1 ? raised : -1;
  }

  public long raiseLeftRanked(int thread) {
    engine.enter(thread);
    return atomicallyGet(tx -> raisedLeft(ranked(tx)));
  }

  public long raiseRightRanked(int thread) {
    engine.enter(thread);
    return atomicallyGet(tx -> raisedRight(ranked(tx)));
  }

  /** Returns -1 if the body ran again, which a rival without a rank cannot bring about. */
  public long raiseLeftRankedOnce(int thread) {
    engine.enter(thread);
    int[] runs = {0};
    long raised =
        atomicallyGet(
            tx -> {
              runs[0]++;
              return raisedLeft(ranked(tx));
            });
    return runs[0] == 1 ? raised : -1;
  }

  public long raiseLeftFinalized(int thread) {
    engine.enter(thread);
    return finalized(this::raisedLeft);
  }

  public long raiseRightFinalized(int thread) {
    engine.enter(thread);
    return finalized(this::raisedRight);
  }

  /** Adds to the left variable if both are below 1. */
  public boolean takeLastPlace(int thread) {
    engine.enter(thread);
    return atomicallyGet(
        tx -> {
          boolean free = left.test(tx, value -> value < 1) && right.test(tx, value -> value < 1);
          if (free) {
            left.add(tx, 1);
          }
          return free;
        });
  }

  /** Writes two registers, one of them blindly. */
  public void addToBoth(int thread) {
    engine.enter(thread);
    atomically(
        tx -> {
          left.add(tx, 1);
          right.set(tx, right.get(tx) + 1);
        });
  }

  public long difference(int thread) {
    engine.enter(thread);
    return atomicallyGet(tx -> left.get(tx) - right.get(tx));
  }

  public long snapshotOfAll(int thread) {
    engine.enter(thread);
    return snapshot(
        tx -> left.get(tx) + 10 * right.get(tx) + 100 * total.get(tx) + 1000 * parts.get(tx, 0));
  }

  public long peekTotal(int thread) {
    engine.enter(thread);
    return total.peek();
  }

  public long peekPart(int thread) {
    engine.enter(thread);
    return parts.peek(0);
  }

  private static Txn ranked(Txn tx) {
    Levers.takeRank(tx);
    return tx;
  }

  private long raisedLeft(Txn tx) {
    long raised = aboveBoth(tx);
    left.set(tx, raised);
    return raised;
  }

  private long raisedRight(Txn tx) {
    long raised = aboveBoth(tx);
    right.set(tx, raised);
    return raised;
  }

  /** Returns the body's result, or -1 unless the finalizer ran once, on the state that was read. */
  private long finalized(TxnFunction<Long, RuntimeException> raise) {
    long[] seen = {0};
    long raised =
        atomicallyWith(raise, result -> seen[0] += Math.max(left.peek(), right.peek()) + 1);
    return seen[0] == raised ? raised : -1;
  }

  private long aboveBoth(Txn tx) {
    return Math.max(left.get(tx), right.get(tx)) + 1;
  }
}
