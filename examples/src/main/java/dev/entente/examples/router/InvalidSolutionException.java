package dev.entente.examples.router;

/** The paths break the rules or disagree with the grid: a bug in the router or in the memory. */
public final class InvalidSolutionException extends Exception {
  private static final long serialVersionUID = 1;

  InvalidSolutionException(String cause) {
    super("the solution failed its check: " + cause);
  }
}
