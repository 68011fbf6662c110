package dev.entente.stress.support;

import org.jspecify.annotations.Nullable;

/** A guarantee was broken. */
public final class Violation extends AssertionError {
  private static final long serialVersionUID = 1;

  public Violation(String message) {
    super(message);
  }

  public Violation(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
