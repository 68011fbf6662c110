package dev.entente.engine.async;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The future of an {@link AsyncCall}, which nobody else can complete once the call has an effect.
 */
final class Outcome<R extends @Nullable Object> extends CompletableFuture<R> {
  /** Makes sure that the call never commits, or returns false. Null once the call has ended. */
  private volatile @Nullable BooleanSupplier stopper;

  Outcome(BooleanSupplier stopper) {
    this.stopper = stopper;
  }

  void succeed(R result) {
    stopper = null;
    super.complete(result);
  }

  void fail(Throwable failure) {
    stopper = null;
    super.completeExceptionally(failure);
  }

  @Override
  public boolean cancel(boolean mayInterruptIfRunning) {
    return tryStop() ? super.cancel(mayInterruptIfRunning) : isCancelled();
  }

  @Override
  public boolean complete(R value) {
    return tryStop() && super.complete(value);
  }

  @Override
  public boolean completeExceptionally(Throwable failure) {
    requireNonNull(failure, "failure");
    return tryStop() && super.completeExceptionally(failure);
  }

  private boolean tryStop() {
    BooleanSupplier present = stopper;
    if (present == null || !present.getAsBoolean()) {
      return false;
    }
    stopper = null;
    return true;
  }
}
