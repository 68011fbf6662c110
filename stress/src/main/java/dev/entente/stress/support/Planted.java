package dev.entente.stress.support;

/** An exception that a scenario throws on purpose. */
public final class Planted extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Its checked twin, which only {@link #raise} can throw from a callback. */
  public static final class Checked extends Exception {
    private static final long serialVersionUID = 1;

    public Checked() {
      super("planted", null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
    }
  }

  public Planted() {
    super("planted", null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
  }

  /** Whether this is a planted exception, checked or not. */
  public static boolean is(Throwable thrown) {
    return thrown instanceof Planted || thrown instanceof Checked;
  }

  /** Throws anything without declaring it, as code in Kotlin or Scala can. */
  @SuppressWarnings({"unchecked", "DoNotCallSuggester"})
  public static <X extends Throwable> void raise(Throwable fault) throws X {
    throw (X) fault;
  }
}
