package dev.entente.engine;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Gives each thread its {@link Transaction}.
 *
 * <p>The thread holds it weakly, through classes of the JDK alone. So an idle thread keeps nothing
 * alive: not the logs of a huge transaction, not the values in them, and not this library's class
 * loader. A busy thread replaces its transaction every few thousand calls, which does as much, and
 * also keeps the logs in the young generation, where storing a reference costs least, and away from
 * the cache lines of other threads' logs.
 */
final class Descriptors {
  /** A thread's first transaction is short-lived, and has no writer id of its own. */
  private static final int FIRST_CALLS = 64;

  private static final int LATER_CALLS = 8192;

  private static final ThreadLocal<@Nullable WeakReference<Transaction>> CURRENT =
      new ThreadLocal<>();

  private Descriptors() {}

  static Transaction current() {
    WeakReference<Transaction> reference = CURRENT.get();
    Transaction transaction = reference == null ? null : reference.get();
    return transaction != null && transaction.callsLeft > 0 ? transaction : replace(transaction);
  }

  private static Transaction replace(@Nullable Transaction old) {
    Orphans.adopt();
    Transaction fresh =
        old == null || old.inCall
            ? new Transaction(Lease.anonymous(), FIRST_CALLS)
            : new Transaction(old.lease.renew(), LATER_CALLS);
    CURRENT.set(new WeakReference<>(fresh));
    return fresh;
  }

  /** Runs an action between two attempts of a call, as if the thread were in no transaction. */
  static void setAside(Runnable action) {
    WeakReference<Transaction> reference = CURRENT.get();
    try {
      CURRENT.set(null);
      action.run();
    } finally {
      CURRENT.set(reference);
    }
  }
}
