package dev.entente;

import org.jspecify.annotations.Nullable;

/**
 * The body of a transaction that has a result. It may run more than once, so it should change
 * nothing but transactional state.
 *
 * @param <R> the result
 * @param <X> the checked exception that the body may throw
 */
@FunctionalInterface
public interface TxnFunction<R extends @Nullable Object, X extends Exception> {
  /** Runs one attempt, using {@code tx} on this thread only and not keeping it. */
  R apply(Txn tx) throws X;
}
