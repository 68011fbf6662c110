package dev.entente.engine.kernel;

/** Thrown instead of a wait for a transaction that the waiter's own thread has set aside. */
public final class SelfWaitException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  /** Stands for the call that would have waited. */
  private final transient Object waiter;

  SelfWaitException(Object waiter) {
    super(
        "A class initializer started a transaction that needs what the transaction that first"
            + " touched the class is holding, so it would wait for ever. Touch the class before"
            + " that transaction, or seed its collections with of or copyOf.");
    this.waiter = waiter;
  }

  @SuppressWarnings("ReferenceEquality") // calls have identity
  public boolean cameFrom(Object call) {
    return waiter == call;
  }
}
