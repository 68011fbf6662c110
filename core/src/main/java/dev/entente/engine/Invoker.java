package dev.entente.engine;

import org.jspecify.annotations.Nullable;

/**
 * Calls bodies of one public type, which the engine cannot name. An invoker is a constant, so a
 * call allocates no adapter.
 *
 * @param <B> the type of the body
 * @param <R> its result
 * @param <X> the checked exception that it may throw
 */
public interface Invoker<B, R extends @Nullable Object, X extends Exception> {
  Handle newHandle(Transaction transaction);

  R invoke(B body, Handle handle) throws X;
}
