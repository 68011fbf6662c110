package dev.entente.engine.kernel;

import dev.entente.engine.cell.Clock;
import java.lang.invoke.VarHandle;

/**
 * The commit protocol. Every transaction that writes takes these steps in this order, wherever its
 * {@link WriteSet} keeps the writes.
 *
 * <p>No step waits. One that cannot go on gives back every cell and leaves the waiting to {@link
 * CommitRounds}, so cells need no order and commits cannot deadlock. No step runs user code.
 */
public final class Commit {
  private Commit() {}

  /** Commits and returns true, or else changes nothing. */
  static boolean tryRun(Transaction transaction, WriteSet set) {
    return transaction.commitsAlone()
        ? transaction.runAlone(set, Commit::takeSteps)
        : takeSteps(transaction, set);
  }

  /** Like {@link #tryRun} for a caller that already keeps out whoever it must. */
  public static boolean takeSteps(Transaction transaction, WriteSet set) {
    // 1. Lock the written cells.
    if (set.tryLockAll()) {
      if (transaction.commitsAlone()) {
        VarHandle.fullFence(); // Orders the locks before the loads below, as compare-and-sets do.
      }
      // 2. Take effect. This comes before validation, so that no commit that is earlier in a
      //    history or for an observer can depend on one that is later.
      boolean placed = set.takePlace();
      History[] histories = History.running();
      long stamp = Clock.stamp(transaction.identity.writer);
      // 3. Validate, and save the old values for whoever still reads them.
      if (placed && set.readsStand() && set.tryPreserve(histories)) {
        // 4. Decide. From here on, an error can only delay the commit.
        transaction.stamp = stamp;
        complete(transaction, set);
        return true;
      }
    }
    set.giveBackAll();
    return false;
  }

  /** 5. Store the values, unlock each cell with the new stamp, and wake the waiters. */
  private static void complete(Transaction transaction, WriteSet set) {
    long stamp = transaction.stamp;
    // A reader that sees a new value must also see the lock, and the object that it refers to.
    VarHandle.releaseFence();
    set.publish(stamp);
    transaction.stamp = 0;
  }

  /** Finishes or undoes a commit that an error cut short. Returns whether it took effect. */
  static boolean settle(Transaction transaction, WriteSet set) {
    if (transaction.stamp == 0) {
      set.giveBackAll();
      return false;
    }
    complete(transaction, set);
    return true;
  }
}
