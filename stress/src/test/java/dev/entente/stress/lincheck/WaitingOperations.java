package dev.entente.stress.lincheck;

import static dev.entente.Stm.atomically;

import dev.entente.TLong;
import dev.entente.TxnAction;
import dev.entente.collection.TMap;
import dev.entente.collection.TQueue;
import dev.entente.engine.run.Repeatable;
import dev.entente.sync.TSemaphore;
import java.io.IOException;
import org.jetbrains.lincheck.datastructures.Validate;

/** Transactions that wait, and those that they wait for. Each takes the number of its thread. */
public class WaitingOperations {
  private static final int KEY = 1;

  private final Repeatable engine = new Repeatable(/* writerIds= */ true);
  private final TLong counter = TLong.of(0);
  private final TSemaphore permits = TSemaphore.of(0);
  private final TQueue<Integer> queue = TQueue.unbounded();
  private final TMap<Integer, Integer> map = TMap.create();

  private RuntimeException failure;

  public void awaitCount(int thread) {
    run(thread, tx -> tx.check(counter.get(tx) > 0));
  }

  /** The first count wakes this one only for it to ask again and go back to sleep. */
  public void awaitCountOfTwo(int thread) {
    run(thread, tx -> tx.check(counter.test(tx, count -> count == 2)));
  }

  public void count(int thread) {
    run(thread, tx -> counter.add(tx, 1));
  }

  public void countNested(int thread) {
    run(thread, tx -> atomically(inner -> counter.add(inner, 1)));
  }

  public void countDeferred(int thread) {
    run(thread, tx -> counter.setDeferred(tx, counter.defer(tx).map(count -> count + 1)));
  }

  public void awaitKey(int thread) {
    run(thread, tx -> tx.check(map.containsKey(tx, KEY)));
  }

  /** Leaves the key's cell to be reclaimed. */
  public void touchKey(int thread) {
    run(
        thread,
        tx -> {
          map.put(tx, KEY, thread);
          map.remove(tx, KEY);
        });
  }

  public void putKey(int thread) {
    run(thread, tx -> map.put(tx, KEY, thread));
  }

  public void take(int thread) {
    run(thread, queue::take);
  }

  public void put(int thread) {
    run(thread, tx -> queue.put(tx, thread));
  }

  public void acquire(int thread) {
    run(thread, permits::acquire);
  }

  /** Is woken for a permit and commits nothing, so the next must be woken without a commit. */
  public void acquireAndFail(int thread) {
    engine.enter(thread);
    try {
      atomically(
          tx -> {
            permits.acquire(tx);
            throw new IOException();
          });
    } catch (IOException expected) {
      // It only serves to undo the body.
    }
  }

  public void releaseTwo(int thread) {
    run(thread, tx -> permits.release(tx, 2));
  }

  /** Lincheck takes an exception for a result, and these results are not compared. */
  @Validate
  public void noCallFailed() {
    if (failure != null) {
      throw failure;
    }
  }

  private void run(int thread, TxnAction<RuntimeException> body) {
    engine.enter(thread);
    try {
      atomically(body);
    } catch (RuntimeException e) {
      failure = e;
    }
  }
}
