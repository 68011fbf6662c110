package dev.entente.sync;

import static java.util.Objects.requireNonNull;

import dev.entente.Txn;
import dev.entente.engine.diagnostics.Names;
import dev.entente.engine.parts.RefPart;
import dev.entente.engine.run.Formatting;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A value that is set once. Completing it wakes every waiter, and after that it never conflicts.
 *
 * @param <T> the type of the value
 */
public final class TPromise<T> {
  private final RefPart<Optional<T>> outcome = new RefPart<>(this, "", Optional.empty());

  private TPromise() {}

  /** Makes a promise that has no value yet. */
  public static <T> TPromise<T> create() {
    return new TPromise<>();
  }

  /** Names this promise, as {@link dev.entente.TVar#named} does, and returns it. */
  public TPromise<T> named(String name) {
    return Names.give(this, name);
  }

  /** Sets the value unless there is one already, and returns whether this call set it. */
  public boolean complete(Txn tx, T value) {
    requireNonNull(value, "value");
    if (isDone(tx)) {
      return false;
    }
    outcome.set(tx, Optional.of(value));
    return true;
  }

  /** Waits for the value, and returns it. */
  public T get(Txn tx) {
    T value = peek(tx);
    return value != null ? value : tx.retry();
  }

  /**
   * Like {@link #get(Txn)}, but returns null once the call has {@linkplain Txn#retryFor waited} so
   * long.
   */
  public @Nullable T get(Txn tx, Duration limit) {
    requireNonNull(limit, "limit");
    if (!isDone(tx)) {
      tx.retryFor(limit);
    }
    return peek(tx);
  }

  /** Returns the value, or null if there is none yet. */
  public @Nullable T peek(Txn tx) {
    return outcome.get(tx).orElse(null);
  }

  /** Whether there is a value. */
  public boolean isDone(Txn tx) {
    return peek(tx) != null;
  }

  /** Shows the last committed value. */
  @Override
  public String toString() {
    return Names.label(
        this,
        outcome
            .peek()
            .map(value -> "TPromise[" + Formatting.full(value) + "]")
            .orElse("TPromise.pending"));
  }
}
