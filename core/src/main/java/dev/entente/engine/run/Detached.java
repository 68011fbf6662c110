package dev.entente.engine.run;

/** Lets a finalizer of the library's own call application code that may start transactions. */
public final class Detached {
  private Detached() {}

  /** Whether a transaction started here would be one of its own, and so may have a finalizer. */
  public static boolean isOutermost() {
    return !Control.inTransaction() || Initializers.isOnStack();
  }

  /**
   * Runs an action while the thread's transaction stands still. Transactions that the action starts
   * are their own. One that needs what the caller holds ends with {@link
   * dev.entente.engine.kernel.SelfWaitException}.
   */
  public static void run(Runnable action) {
    Initializers.runApart(
        ThreadContexts.current(),
        () -> {
          action.run();
          return true;
        });
  }
}
