package dev.entente.engine.serial;

import dev.entente.engine.kernel.Call;
import dev.entente.engine.kernel.ThreadIdentity;
import dev.entente.engine.kernel.Transaction;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The mode that the system property {@code entente.mode} chose when the library was loaded. */
public final class Modes {
  private static final String PROPERTY = "entente.mode";
  private static final List<String> MODES = List.of("fine", "coarse", "hybrid");
  private static final String MODE = System.getProperty(PROPERTY, "fine");

  /** A constant to the compiler, so that this mode costs nothing in the others. */
  public static final boolean HYBRID = MODE.equals("hybrid");

  private static final boolean SERIAL = HYBRID || MODE.equals("coarse");

  private Modes() {}

  /**
   * Puts the mode into effect, before the first transaction.
   *
   * @param running returns the transaction that the calling thread is in, if any
   */
  public static void install(Supplier<@Nullable Transaction> running) {
    if (SERIAL) {
      GlobalLock.install(HYBRID, running);
    }
  }

  public static Transaction newTransaction(
      ThreadIdentity identity, Supplier<Call> newCall, @Nullable Transaction below) {
    // Not part of initialization, so that every use gets the message and not just the first.
    if (!MODES.contains(MODE)) {
      throw new IllegalStateException(
          "The system property %s is \"%s\". Set it to one of: %s."
              .formatted(PROPERTY, MODE, String.join(", ", MODES)));
    }
    // By way of another class, so that the fine mode loads no subclass of Transaction.
    return SERIAL
        ? GlobalLock.newTransaction(HYBRID, identity, newCall, below)
        : new Transaction(identity, newCall, below);
  }
}
