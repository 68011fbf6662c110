package dev.entente.stress.histories;

import dev.entente.Stm;
import dev.entente.TLong;
import dev.entente.stress.support.Threads;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Phaser;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** Takes from a worker of the common pool what an engine might recognize it by. */
final class CommonPool {
  /** Enough transactions for the engine to treat a thread as a regular. */
  private static final int CALLS = 200;

  private static final long IDLE_NANOS = 2_000_000;

  /** Ids that differ by a multiple of this collide in a table of up to so many slots. */
  private static final int ID_PERIOD = 1024;

  private CommonPool() {}

  /** A {@link FutureTask}, since waiting for the pool's own kind of task may run it in place. */
  static <T> Future<T> start(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    ForkJoinPool.commonPool().execute(task);
    return task;
  }

  /** Gives so many workers a past and then an idle spell, which wipes their thread-locals. */
  static void workThenIdle(int workers) {
    Phaser together = new Phaser(workers);
    Callable<Integer> work =
        () -> {
          transact();
          return together.arriveAndAwaitAdvance();
        };
    List<Future<Integer>> tasks = Stream.generate(() -> start(work)).limit(workers).toList();
    tasks.forEach(task -> Threads.await(task, "A worker of the common pool"));
    LockSupport.parkNanos(IDLE_NANOS);
  }

  /**
   * Stands for a thousand short-lived threads. It makes them all, but runs only the one whose id
   * collides with this thread's.
   */
  @SuppressWarnings("deprecation") // getId's successor, threadId, is not in Java 17
  static void churn() {
    FutureTask<Boolean> task = new FutureTask<>(CommonPool::transact, true);
    Thread thread;
    do {
      thread = Threads.daemon(task);
    } while ((thread.getId() - Thread.currentThread().getId()) % ID_PERIOD != 0);
    thread.start();
    Threads.awaitBriefly(task);
  }

  private static void transact() {
    TLong own = TLong.of(0);
    for (int i = 0; i < CALLS; i++) {
      Stm.atomically(tx -> own.add(tx, 1));
    }
  }
}
