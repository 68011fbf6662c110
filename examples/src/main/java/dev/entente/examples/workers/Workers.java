package dev.entente.examples.workers;

import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A group of threads, owned by one other, whose first failure reaches that owner. */
public final class Workers implements AutoCloseable {
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final CompletionService<Void> finished = new ExecutorCompletionService<>(threads);
  private int running;

  /** Runs {@code count} copies of {@code task} at once. */
  public void start(int count, Runnable task) {
    for (int copy = 0; copy < count; copy++) {
      var unused = finished.submit(task, null); // await() takes it from the completion queue.
      running++;
    }
  }

  /** Waits for every task, or until one fails, and then throws what that one threw. */
  public void await() throws InterruptedException {
    for (; running > 0; running--) {
      try {
        finished.take().get();
      } catch (ExecutionException failure) {
        if (failure.getCause() instanceof Error error) {
          throw error;
        }
        throw failure.getCause() instanceof RuntimeException unchecked
            ? unchecked
            : new IllegalStateException(failure);
      }
    }
  }

  /** Interrupts any task that is still running. */
  @Override
  public void close() {
    threads.shutdownNow();
  }
}
