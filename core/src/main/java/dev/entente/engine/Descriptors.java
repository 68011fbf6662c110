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

  /**
   * A short cut past the thread-local, by thread id. A thread checks that what it finds is its own,
   * so races and collisions cost time only.
   */
  private static final @Nullable WeakReference<?>[] BY_THREAD_ID = new WeakReference<?>[1024];

  static {
    Preload.run();
  }

  private Descriptors() {}

  static Transaction current() {
    Transaction transaction = atHand();
    return transaction != null ? transaction : find();
  }

  /** Returns the thread's transaction if the short cut leads to it. */
  static @Nullable Transaction atHand() {
    Thread thread = Thread.currentThread();
    WeakReference<?> reference = BY_THREAD_ID[indexOf(thread)];
    Transaction transaction = reference == null ? null : (Transaction) reference.get();
    return transaction != null && transaction.thread == thread && transaction.callsLeft > 0
        ? transaction
        : null;
  }

  private static Transaction find() {
    WeakReference<Transaction> reference = CURRENT.get();
    Transaction transaction = reference == null ? null : reference.get();
    return transaction != null && transaction.callsLeft > 0 ? transaction : replace(transaction);
  }

  private static Transaction replace(@Nullable Transaction old) {
    Execution.requireKnownMode();
    Orphans.adopt();
    Transaction fresh =
        old == null || old.inCall
            ? new Transaction(Lease.anonymous(), FIRST_CALLS)
            : old.successor(LATER_CALLS);
    WeakReference<Transaction> reference = new WeakReference<>(fresh);
    CURRENT.set(reference);
    if (old != null) {
      BY_THREAD_ID[indexOf(fresh.thread)] = reference;
    }
    return fresh;
  }

  @SuppressWarnings("deprecation") // its successor, threadId, is not in Java 17
  private static int indexOf(Thread thread) {
    return (int) thread.getId() & (BY_THREAD_ID.length - 1);
  }
}
