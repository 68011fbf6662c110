package dev.entente.support;

/** A body's own checked exception. */
public final class Rejected extends Exception {
  private static final long serialVersionUID = 1;

  public Rejected() {
    super("rejected", null, true, false);
  }
}
