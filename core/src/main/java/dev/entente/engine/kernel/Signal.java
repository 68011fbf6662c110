package dev.entente.engine.kernel;

/**
 * Unwinds a body. It carries nothing: what happened is in the transaction's outcome, so a body that
 * catches or wraps the signal changes nothing.
 */
public final class Signal extends Error {
  private static final long serialVersionUID = 1;

  @SuppressWarnings("StaticAssignmentOfThrowable") // immutable: no stack trace, cause or suppressed
  public static final Signal INSTANCE = new Signal();

  private Signal() {
    super(
        "Entente is ending this attempt of a transaction. Let this error pass: catch Exception,"
            + " not Throwable or Error.",
        /* cause= */ null,
        /* enableSuppression= */ false,
        /* writableStackTrace= */ false);
  }
}
