package dev.entente;

/**
 * Thrown by a transaction that would have made an {@linkplain Stm#invariant invariant} false, and
 * by the registration of one that is false. The transaction has had no effect. The message has the
 * invariant's name.
 */
public final class InvariantException extends RuntimeException {
  private static final long serialVersionUID = 1;

  InvariantException(String message) {
    super(message);
  }
}
