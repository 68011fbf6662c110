package dev.entente.support;

/** Throws checked exceptions unannounced, as Kotlin and Lombok code does. */
public final class Sneaky {
  private Sneaky() {}

  /** Throws the exception. It never returns. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "DoNotCallSuggester"})
  public static <T, E extends Throwable> T sneak(Throwable thrown) throws E {
    throw (E) thrown;
  }
}
