package dev.entente.store;

/**
 * A store could not do what was asked. The transaction had no effect, unless this is an {@link
 * OutcomeUnknownException}.
 */
public class StoreException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception with a message. */
  public StoreException(String message) {
    super(message);
  }

  /** Creates an exception with a message and a cause. */
  public StoreException(String message, Throwable cause) {
    super(message, cause);
  }
}
