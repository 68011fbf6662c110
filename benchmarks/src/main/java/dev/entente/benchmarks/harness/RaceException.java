package dev.entente.benchmarks.harness;

/** A contender failed to start, died, hung or ended in a wrong state. */
public final class RaceException extends RuntimeException {
  private static final long serialVersionUID = 1;

  RaceException(String message) {
    super(message);
  }

  RaceException(String message, Throwable cause) {
    super(message, cause);
  }
}
