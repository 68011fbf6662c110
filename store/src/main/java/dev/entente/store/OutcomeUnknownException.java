package dev.entente.store;

/**
 * A store cannot tell whether a commit was stored. This is the only {@link StoreException} after
 * which the commit may stand.
 */
public class OutcomeUnknownException extends StoreException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception with a message. */
  public OutcomeUnknownException(String message) {
    super(message);
  }

  /** Creates an exception with a message and a cause. */
  public OutcomeUnknownException(String message, Throwable cause) {
    super(message, cause);
  }
}
