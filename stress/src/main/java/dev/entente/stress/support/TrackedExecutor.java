package dev.entente.stress.support;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;

/** An executor that knows when its tasks have ended, and that may reject the later ones. */
public final class TrackedExecutor implements Executor {
  private static final ExecutorService POOL =
      Executors.newCachedThreadPool(TrackedExecutor::worker);

  /** The unplanted exceptions that a thread of the pool was left with. */
  private static final Queue<Throwable> UNCAUGHT = new ConcurrentLinkedQueue<>();

  /** One executor in four runs each task at once, on whichever thread offers it. */
  private final boolean inPlace = ThreadLocalRandom.current().nextInt(4) == 0;

  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicInteger offered = new AtomicInteger();
  private final int limit;

  private TrackedExecutor(int limit) {
    this.limit = limit;
  }

  public static TrackedExecutor accepting() {
    return new TrackedExecutor(Integer.MAX_VALUE);
  }

  public static TrackedExecutor rejectingAfter(int tasks) {
    return new TrackedExecutor(tasks);
  }

  /** Whether the tasks run on threads that keep quiet about a {@link Planted} exception. */
  public boolean toleratesPlanted() {
    return !inPlace;
  }

  @Override
  public void execute(Runnable task) {
    if (offered.getAndIncrement() >= limit) {
      throw new RejectedExecutionException("planted");
    }
    unfinished.incrementAndGet();
    Runnable tracked =
        () -> {
          try {
            task.run();
          } finally {
            unfinished.decrementAndGet();
          }
        };
    if (inPlace) {
      tracked.run();
    } else {
      POOL.execute(tracked);
    }
  }

  public void awaitIdle() {
    Deadline deadline = Deadline.after(Threads.PATIENCE);
    while (unfinished.get() > 0) {
      if (deadline.hasPassed()) {
        throw Threads.stuck("An executor's task");
      }
      Threads.pause();
    }
    if (!UNCAUGHT.isEmpty()) {
      throw new Violation("An executor's task threw", UNCAUGHT.peek());
    }
  }

  private static Thread worker(Runnable work) {
    Thread thread = Threads.daemon(work);
    thread.setUncaughtExceptionHandler(
        (self, thrown) -> {
          if (!Planted.is(thrown)) {
            UNCAUGHT.add(thrown);
          }
        });
    return thread;
  }
}
