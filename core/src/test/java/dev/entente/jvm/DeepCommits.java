package dev.entente.jvm;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;

import dev.entente.TLong;
import dev.entente.TxnAction;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * A program that commits at every depth near the stack's limit while a waiter sleeps. Its body is
 * so shallow that the stack runs out in the commit, at times in the very call that unparks.
 */
final class DeepCommits {
  private static final int DIVES = 1000;

  private final TLong value = TLong.of(0);
  private final SynchronousQueue<Long> sightings = new SynchronousQueue<>();
  private int height;
  private boolean bodyEnded;
  private boolean succeeded;

  private final TxnAction<RuntimeException> increment =
      tx -> {
        value.add(tx, 1);
        bodyEnded = true;
      };

  private DeepCommits() {}

  public static void main(String[] arguments) throws InterruptedException {
    System.out.println(new DeepCommits().alwaysWakes() ? "always woken" : "left asleep");
  }

  private boolean alwaysWakes() throws InterruptedException {
    Thread waiter = new Thread(this::watch);
    waiter.setDaemon(true);
    waiter.start();
    atomically(increment);
    sightings.take();
    for (int dive = 0; dive < DIVES; dive++) {
      while (!String.valueOf(LockSupport.getBlocker(waiter)).startsWith("retry")) {
        LockSupport.parkNanos(1);
      }
      long before = value.peek();
      int from = succeeded ? 0 : height;
      bodyEnded = false;
      succeeded = false;
      descend(from);
      // This thread's next transaction finishes a clean-up that ran out of stack as well.
      if (atomicallyGet(value::get) != before && sightings.poll(20, TimeUnit.SECONDS) == null) {
        return false;
      }
    }
    return true;
  }

  @SuppressWarnings("InfiniteRecursion") // that is how it finds the limit
  private void descend(int from) {
    try {
      descend(from);
    } catch (StackOverflowError limit) {
      height = 0;
    }
    if (!bodyEnded && height++ >= from) {
      try {
        atomically(increment);
        succeeded = true;
      } catch (StackOverflowError expected) {
        // The next frame up, or the next dive, has more room.
      }
    }
  }

  private void watch() {
    try {
      for (long seen = 0; ; seen++) {
        long last = seen;
        atomically(tx -> tx.check(value.get(tx) != last));
        sightings.put(last);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
