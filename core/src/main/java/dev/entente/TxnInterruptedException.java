package dev.entente;

/**
 * Thrown when a thread is interrupted while its transaction waits. The transaction has had no
 * effect, and the thread's interrupt flag is still set.
 */
public final class TxnInterruptedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  TxnInterruptedException(String message) {
    super(message);
  }
}
