package dev.entente.stress.support;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;

/** Starts threads and waits for them, so that a hang or an exception becomes a violation. */
public final class Threads {
  /** How long work of some milliseconds may take before it counts as stuck. */
  public static final Duration PATIENCE = Duration.ofSeconds(40);

  private static final int FRAMES_SHOWN = 40;

  private Threads() {}

  public static Thread daemon(Runnable work) {
    Thread thread = new Thread(work);
    thread.setDaemon(true);
    return thread;
  }

  /** Returns a factory of platform threads and, from Java 21, one of virtual threads. */
  public static List<ThreadFactory> everyKind() {
    if (Runtime.version().feature() < 21) {
      return List.of(Threads::daemon);
    }
    try {
      Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
      Method factory = Class.forName("java.lang.Thread$Builder").getMethod("factory");
      return List.of(Threads::daemon, (ThreadFactory) factory.invoke(builder));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot make virtual threads", e);
    }
  }

  public static <T> Future<T> start(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    daemon(task).start();
    return task;
  }

  public static <T> T await(Future<T> work, String what) {
    return await(work, what, PATIENCE);
  }

  public static <T> T await(Future<T> work, String what, Duration patience) {
    try {
      return work.get(patience.toNanos(), TimeUnit.NANOSECONDS);
    } catch (ExecutionException e) {
      throw new Violation(what + " failed", e);
    } catch (TimeoutException e) {
      throw stuck(what);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while waiting for " + what, e);
    }
  }

  /** Gives work some milliseconds to end. A body may wait no longer, since it may hold that up. */
  public static void awaitBriefly(Future<?> work) {
    Deadline deadline = Deadline.after(Duration.ofMillis(5));
    while (!work.isDone() && !deadline.hasPassed()) {
      pause();
    }
    if (work.isDone()) {
      await(work, "Work beside a body");
    }
  }

  public static Violation stuck(String what) {
    return new Violation(
        Arrays.stream(ManagementFactory.getThreadMXBean().dumpAllThreads(false, false))
            .map(Threads::describe)
            .collect(Collectors.joining("", what + " is stuck. The threads:\n", "")));
  }

  /** Unlike {@link ThreadInfo#toString}, this shows more than eight frames. */
  private static String describe(ThreadInfo thread) {
    return Arrays.stream(thread.getStackTrace())
        .limit(FRAMES_SHOWN)
        .map(frame -> "\tat " + frame + "\n")
        .collect(
            Collectors.joining(
                "", "\"%s\" %s\n".formatted(thread.getThreadName(), thread.getThreadState()), ""));
  }

  /**
   * Sleeps as briefly as possible. Unlike a yield, this lets the others run even on one core, and
   * its end preempts one of them at an arbitrary instruction.
   */
  public static void pause() {
    LockSupport.parkNanos(1);
  }
}
