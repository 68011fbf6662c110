package dev.entente.engine;

/**
 * Unwinds a body. It carries nothing: what happened is in {@link Transaction#outcome}, so a body
 * that catches or wraps the signal changes nothing.
 */
final class Signal extends Error {
  private static final long serialVersionUID = 1;

  @SuppressWarnings("StaticAssignmentOfThrowable") // immutable: no stack trace, cause or suppressed
  static final Signal INSTANCE = new Signal();

  private Signal() {
    super(
        "Entente is ending this attempt of a transaction. Let this error pass: catch Exception,"
            + " not Throwable or Error.",
        /* cause= */ null,
        /* enableSuppression= */ false,
        /* writableStackTrace= */ false);
  }
}
