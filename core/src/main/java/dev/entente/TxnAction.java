package dev.entente;

/**
 * The body of a transaction that has no result. It may run more than once, so it should change
 * nothing but transactional state.
 *
 * @param <X> the checked exception that the body may throw
 */
@FunctionalInterface
public interface TxnAction<X extends Exception> {
  /** Runs one attempt, using {@code tx} on this thread only and not keeping it. */
  void run(Txn tx) throws X;
}
