package dev.entente.engine.kernel;

import org.jspecify.annotations.Nullable;

/** Tidying that is due once an attempt has ended, however it ended. */
public abstract class Chore implements Runnable {
  private @Nullable Chore next;

  protected Chore() {}

  public final void scheduleIn(Transaction transaction) {
    next = transaction.chores;
    transaction.chores = this;
  }

  public static boolean anyDue(Transaction transaction) {
    return transaction.chores != null;
  }

  public static void runAll(Transaction transaction) {
    for (Chore chore = transaction.chores; chore != null; chore = transaction.chores) {
      transaction.chores = chore.next;
      chore.next = null;
      try {
        chore.run();
      } catch (StackOverflowError overflow) {
        chore.next = transaction.chores; // The next attempt to end tries it again.
        transaction.chores = chore;
        throw overflow;
      }
    }
  }
}
