package dev.entente.support;

import static org.assertj.core.api.Assertions.catchThrowable;

import dev.entente.engine.run.Probe;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** A task on a thread of its own, whose failure reaches the test that joins it. */
public final class Worker {
  /** Work that may throw anything. */
  public interface Task {
    void run() throws Exception;
  }

  private final Thread thread;
  private volatile Throwable failure;

  private Worker(Task task) {
    thread = new Thread(() -> failure = catchThrowable(task::run));
    thread.setDaemon(true);
  }

  /** Starts the task. */
  public static Worker start(Task task) {
    Worker worker = new Worker(task);
    worker.thread.start();
    return worker;
  }

  /** Starts the task, and returns once it is parked. */
  public static Worker blockedIn(Task task) {
    Worker worker = start(task);
    worker.awaitBlocked();
    return worker;
  }

  /** Runs the task once for each index, all at the same time, and joins them. */
  public static void inParallel(int count, IntConsumer task) {
    CyclicBarrier ready = new CyclicBarrier(count);
    IntStream.range(0, count)
        .mapToObj(
            index ->
                start(
                    () -> {
                      ready.await();
                      task.accept(index);
                    }))
        .toList()
        .forEach(Worker::join);
  }

  /** Runs {@code foreground} while another thread repeats {@code step} without pause. */
  public static void whileRepeating(Task step, Runnable foreground) {
    AtomicBoolean done = new AtomicBoolean();
    AtomicBoolean started = new AtomicBoolean();
    Worker background =
        start(
            () -> {
              started.set(true);
              while (!done.get()) {
                step.run();
              }
            });
    try {
      Await.until("the background thread runs", started::get);
      foreground.run();
    } finally {
      done.set(true);
    }
    background.join();
  }

  public Thread thread() {
    return thread;
  }

  /** Returns once the task is parked, and fails if it ends instead. */
  public void awaitBlocked() {
    if (!blocks()) {
      throw new AssertionError("The worker ended instead of blocking", failure);
    }
  }

  /** Waits until the task is parked or has ended, and returns whether it is parked. */
  public boolean blocks() {
    requireOutsideMonitor();
    Await.until("the worker blocks or ends", () -> Await.isParked(thread) || !thread.isAlive());
    return thread.isAlive();
  }

  /** Waits for the task's end, and fails if it threw. */
  public void join() {
    requireOutsideMonitor();
    try {
      thread.join();
    } catch (InterruptedException e) {
      throw new AssertionError("Interrupted while the worker was " + thread.getState(), e);
    }
    if (failure != null) {
      throw new AssertionError("The worker failed", failure);
    }
  }

  /** Turns a deadlock, which would also stop every later test, into a failure. */
  private static void requireOutsideMonitor() {
    if (Probe.holdsMonitor()) {
      throw new AssertionError("A body that waits for a worker must be run by Staged");
    }
  }
}
