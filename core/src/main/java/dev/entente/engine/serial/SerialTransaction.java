package dev.entente.engine.serial;

import dev.entente.engine.kernel.Call;
import dev.entente.engine.kernel.ThreadIdentity;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.kernel.WriteSet;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A transaction that takes each step of its commit inside the {@link GlobalLock}. */
class SerialTransaction extends Transaction {
  static final Object LOCK = new Object();

  /**
   * While this is not 0, no attempt may be direct. It counts the transactions that an exception has
   * carried out of the lock, whose writes may be half done or half undone: their cells are locked,
   * but a direct body would not notice. Guarded by {@link #LOCK}, and never written by a
   * transaction that commits.
   */
  @SuppressWarnings("NonFinalStaticField")
  static int unsettledCount;

  boolean unsettled;

  SerialTransaction(ThreadIdentity identity, Supplier<Call> newCall, @Nullable Transaction below) {
    super(identity, newCall, below);
  }

  @Override
  protected final boolean commitsAlone() {
    return true;
  }

  @Override
  protected final boolean runAlone(WriteSet set, BiPredicate<Transaction, WriteSet> step) {
    synchronized (LOCK) {
      try {
        return step.test(this, set);
      } catch (Throwable e) {
        // No calls here, in case the stack has run out.
        unsettled = true;
        unsettledCount++;
        throw e;
      }
    }
  }

  @Override
  public final boolean settle() {
    boolean committed = super.settle();
    if (unsettled) {
      synchronized (LOCK) {
        unsettled = false;
        unsettledCount--;
      }
    }
    return committed;
  }
}
