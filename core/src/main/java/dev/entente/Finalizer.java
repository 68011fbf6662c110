package dev.entente;

import org.jspecify.annotations.Nullable;

/**
 * An effect that happens together with a commit. See {@link Stm#atomicallyWith}.
 *
 * @param <R> the result of the transaction's body
 * @param <Y> the checked exception that the effect may throw
 */
@FunctionalInterface
public interface Finalizer<R extends @Nullable Object, Y extends Exception> {
  /** Performs the effect. If this throws, the transaction has no effect either. */
  void run(R result) throws Y;
}
