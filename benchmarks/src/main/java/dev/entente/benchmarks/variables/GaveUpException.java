package dev.entente.benchmarks.variables;

/** An STM has reached its own limit on reruns, and abandoned the transaction. */
final class GaveUpException extends RuntimeException {
  private static final long serialVersionUID = 1;

  GaveUpException(Throwable cause) {
    super(cause);
  }
}
