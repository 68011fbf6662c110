package dev.entente;

/**
 * Thrown when a transaction has waited as long as {@link Transactor#withTimeout} allows. The
 * transaction has had no effect.
 */
public final class TxnTimeoutException extends RuntimeException {
  private static final long serialVersionUID = 1;

  TxnTimeoutException(String message) {
    super(message);
  }
}
