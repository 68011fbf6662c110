package dev.entente.engine;

import java.util.List;

/**
 * The mode that the system property {@code entente.mode} chose when the library was loaded. The
 * flags are constants to the compiler, so a mode costs nothing in the others.
 */
final class Modes {
  private static final String PROPERTY = "entente.mode";
  private static final List<String> MODES = List.of("fine", "coarse", "hybrid");
  private static final String MODE = System.getProperty(PROPERTY, "fine");

  /** Whether bodies first run {@link Direct}ly on memory. */
  static final boolean HYBRID = MODE.equals("hybrid");

  /** Whether cells are taken only inside the {@link GlobalLock}, and so by plain stores. */
  static final boolean SERIAL = HYBRID || MODE.equals("coarse");

  private Modes() {}

  /** Not part of initialization, so that every use gets the message and not just the first. */
  static void requireKnownMode() {
    if (!MODES.contains(MODE)) {
      throw new IllegalStateException(
          "The system property %s is \"%s\". Set it to one of: %s."
              .formatted(PROPERTY, MODE, String.join(", ", MODES)));
    }
  }
}
