package dev.entente.engine.cell;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What code outside a transaction must know of how cells get locked. This class describes the usual
 * way: each committer locks its own cells, while no user code runs. A subclass may replace it,
 * before the first transaction.
 */
public class Locking {
  /**
   * A plain field will do. It matters only once a transaction has written a word or a mark, and
   * whoever sees that write sees this one too.
   */
  @SuppressWarnings("NonFinalStaticField")
  static Locking current = new Locking();

  protected Locking() {}

  public static Locking current() {
    return current;
  }

  public static void install(Locking replacement) {
    current = replacement;
  }

  /** Runs a step that takes a word or adds a mark, apart from any commit. It must not wait. */
  public boolean exclusively(BooleanSupplier step) {
    return step.getAsBoolean();
  }

  /** Called by a reader that will trust a value if it finds this word again afterwards. */
  protected void beforeReadingUnder(long word) {}

  /** Returns a slot's committed value, if the caller's own transaction has the cell locked. */
  protected @Nullable Value replacedByCaller(Cell cell, int slot) {
    return null;
  }

  /** Makes the caller's own transaction unlock the cell, if it has it locked. */
  public void unlockForCaller(Cell cell) {}
}
