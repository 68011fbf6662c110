package dev.entente.engine;

import java.lang.invoke.VarHandle;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/**
 * The one lock of the {@code coarse} and {@code hybrid} modes. It is a plain monitor so that
 * HotSpot can elide it where the processor has hardware transactions.
 *
 * <p>Cells are taken, written back and marked only inside it. So a committer needs no atomic
 * instruction to take a cell or to see its marks, and a {@link Direct} body sees memory at rest.
 * Nothing inside it waits for another transaction.
 */
final class GlobalLock {
  static final Object LOCK = new Object();

  /**
   * The number of transactions that an exception has carried out of the monitor, and whose writes
   * may be half done or half undone. Their cells are locked, but a direct body would not notice.
   * Guarded by {@link #LOCK}, and never written by a transaction that commits.
   */
  static int unsettled;

  private GlobalLock() {}

  /** Runs a step of a commit inside the monitor. A step that captures nothing is not allocated. */
  static boolean commit(Transaction transaction, Predicate<Transaction> step) {
    synchronized (LOCK) {
      try {
        return step.test(transaction);
      } catch (Throwable e) {
        // No calls here, in case the stack has run out.
        transaction.unsettled = true;
        unsettled++;
        throw e;
      }
    }
  }

  /** Orders the taking of cells before the loads that follow, where taking is not itself atomic. */
  static void fenceAfterTaking() {
    if (Modes.SERIAL) {
      VarHandle.fullFence();
    }
  }

  /** Runs something inside the monitor if the mode has one. */
  static boolean exclusively(BooleanSupplier action) {
    if (!Modes.SERIAL) {
      return action.getAsBoolean();
    }
    synchronized (LOCK) {
      return action.getAsBoolean();
    }
  }

  /** Whether a thread inside the monitor could meet a cell that one outside it has left locked. */
  static boolean isUnsettled() {
    return Modes.SERIAL && unsettled != 0;
  }

  /** Called once a transaction holds no cell. */
  static void settled(Transaction transaction) {
    if (transaction.unsettled) {
      synchronized (LOCK) {
        transaction.unsettled = false;
        unsettled--;
      }
    }
  }
}
