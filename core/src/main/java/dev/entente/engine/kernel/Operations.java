package dev.entente.engine.kernel;

/**
 * Makes an operation of several writes whole. If anything is thrown between {@link #begin} and
 * {@link #end}, even a stack overflow, the attempt never commits, whatever the body catches.
 *
 * <p>Operations do not nest, and run none of the application's code.
 */
public final class Operations {
  private Operations() {}

  public static void begin(Handle handle) {
    begin(Transaction.of(handle));
  }

  public static void end(Handle handle) {
    end(Transaction.of(handle));
  }

  /** Marks the attempt as failed beforehand, since a handler might have no stack left to do so. */
  public static void begin(Transaction transaction) {
    transaction.requireRunning();
    transaction.requireWritable();
    transaction.outcome = Transaction.FAILED;
  }

  public static void end(Transaction transaction) {
    if (transaction.outcome == Transaction.FAILED) {
      transaction.outcome = Transaction.RUNNING;
    }
  }
}
