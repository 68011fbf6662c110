package dev.entente.engine.kernel;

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

  /** Calls a body with a handle that lasts as long as the call does. */
  static <B, R extends @Nullable Object, X extends Exception> R runBody(
      Transaction transaction, B body, Invoker<B, R, X> invoker) throws X {
    Handle handle = invoker.newHandle(transaction);
    try {
      R result = invoker.invoke(body, handle);
      if (transaction.call != null) {
        transaction.call.endOfBody(handle);
      }
      return result;
    } finally {
      handle.transaction = null;
    }
  }
}
