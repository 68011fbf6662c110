package dev.entente.collection;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Stops a view's {@code toString} from going round a cycle of objects for ever. */
final class Listings {
  private static final ThreadLocal<@Nullable Listing> INNERMOST = new ThreadLocal<>();

  /** A listing that this thread has begun, and the one that led to it. */
  private record Listing(Class<?> kind, Object source, @Nullable Listing outer) {}

  private Listings() {}

  /**
   * Returns the view's text, or else the placeholder if that text is what led to this call. Views
   * are made on demand, so they are told apart by their class and the structure that they show.
   */
  @SuppressWarnings("ReferenceEquality") // only the very same structure makes a cycle
  static String of(Object view, Object source, String placeholder, Supplier<String> text) {
    Listing outer = INNERMOST.get();
    for (Listing begun = outer; begun != null; begun = begun.outer) {
      if (begun.source == source && begun.kind == view.getClass()) {
        return placeholder;
      }
    }
    try {
      INNERMOST.set(new Listing(view.getClass(), source, outer));
      return text.get();
    } finally {
      INNERMOST.set(outer);
    }
  }
}
