package dev.entente.stress.support;

/** An exception that a scenario throws on purpose. */
public final class Planted extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Planted() {
    super("planted", null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
  }
}
