package dev.entente.engine.support;

import org.jspecify.annotations.Nullable;

/** Passes on a user's exception where the compiler cannot know its type. */
public final class Throwables {
  private Throwables() {}

  /** Throws the exception unchanged, checked or not. It never returns. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "DoNotCallSuggester"})
  public static <T extends Throwable> T rethrow(Throwable thrown) throws T {
    throw (T) thrown;
  }

  /** Runs an action, and returns the first exception so far, with any later one suppressed. */
  public static @Nullable Throwable runCollecting(Runnable action, @Nullable Throwable first) {
    try {
      action.run();
    } catch (Throwable thrown) {
      if (first == null) {
        return thrown;
      }
      if (thrown != first) {
        first.addSuppressed(thrown);
      }
    }
    return first;
  }
}
