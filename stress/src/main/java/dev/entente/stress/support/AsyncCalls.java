package dev.entente.stress.support;

import dev.entente.Stm;
import dev.entente.TxnFunction;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Calls {@code atomicallyAsync}, and returns or throws as a blocking call would. When one of these
 * methods ends, the body is not running and should never run again.
 */
public final class AsyncCalls {
  private AsyncCalls() {}

  public static <R extends @Nullable Object> R undisturbed(TxnFunction<R, ?> body) {
    TrackedExecutor executor = TrackedExecutor.accepting();
    return outcome(Stm.atomicallyAsync(executor, body), executor);
  }

  /** The executor rejects the call at once, or after its first or second wait. */
  public static <R extends @Nullable Object> R rejected(TxnFunction<R, ?> body) {
    int accepted = (ThreadLocalRandom.current().nextInt(6) + 2) / 3;
    TrackedExecutor executor = TrackedExecutor.rejectingAfter(accepted);
    return outcome(Stm.atomicallyAsync(executor, body), executor);
  }

  /** Cancels the future, or fails it with a planted exception, at a random moment. */
  public static <R extends @Nullable Object> R stopped(TxnFunction<R, ?> body) {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    TrackedExecutor executor = TrackedExecutor.accepting();
    CompletableFuture<R> future = Stm.atomicallyAsync(executor, body);
    for (int pauses = random.nextInt(4); pauses > 0 && !future.isDone(); pauses--) {
      Threads.pause();
    }
    boolean stopped =
        random.nextBoolean() ? future.cancel(true) : future.completeExceptionally(new Planted());
    if (stopped && !future.isCompletedExceptionally()) {
      throw new Violation("A call was stopped, but its future has not failed");
    }
    try {
      return outcome(future, executor);
    } catch (CancellationException e) {
      if (!stopped) {
        throw new Violation("A call was cancelled, though cancel returned false", e);
      }
      throw e;
    }
  }

  private static <R extends @Nullable Object> R outcome(
      CompletableFuture<R> future, TrackedExecutor executor) {
    Threads.await(future.handle((result, thrown) -> true), "An asynchronous call");
    executor.awaitIdle();
    try {
      return future.join();
    } catch (CompletionException e) {
      Planted.raise(e.getCause() == null ? e : e.getCause());
      throw e;
    }
  }
}
