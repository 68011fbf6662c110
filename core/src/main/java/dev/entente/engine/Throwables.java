package dev.entente.engine;

/** Passes on a user's exception where the compiler cannot know its type. */
final class Throwables {
  private Throwables() {}

  /** Throws the exception unchanged, checked or not. It never returns. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "DoNotCallSuggester"})
  static <T extends Throwable> T rethrow(Throwable thrown) throws T {
    throw (T) thrown;
  }
}
