package dev.entente.engine;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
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
final class ThreadContexts {
  /** A thread's first transaction is short-lived, and has no writer id of its own. */
  private static final int FIRST_CALLS = 64;

  private static final int LATER_CALLS = 8192;

  private static final ThreadLocal<@Nullable WeakReference<Transaction>> CURRENT =
      new ThreadLocal<>();

  /**
   * A short cut past the thread-local, by thread id. A thread checks that what it finds is its own,
   * so collisions cost time only. No thread takes the place of a live one: some pools wipe their
   * thread-locals between tasks, and the place is then all that leads to a running transaction.
   */
  private static final @Nullable WeakReference<?>[] BY_THREAD_ID = new WeakReference<?>[1024];

  private static final VarHandle PLACE = MethodHandles.arrayElementVarHandle(WeakReference[].class);

  static {
    Preload.run();
  }

  private ThreadContexts() {}

  static Transaction current() {
    Transaction transaction = atHand();
    return transaction != null ? transaction : find();
  }

  /** Returns the thread's transaction if the short cut leads to it. */
  static @Nullable Transaction atHand() {
    Thread thread = Thread.currentThread();
    Transaction transaction = behind(BY_THREAD_ID[indexOf(thread)]);
    return transaction != null && transaction.thread == thread && transaction.callsLeft > 0
        ? transaction
        : null;
  }

  /** Returns the thread's transaction if it is in a call. */
  static @Nullable Transaction running() {
    Transaction transaction = atHand();
    if (transaction == null) {
      transaction = behind(CURRENT.get());
    }
    return transaction != null && transaction.inCall && transaction.callsLeft > 0
        ? transaction
        : null;
  }

  private static @Nullable Transaction behind(@Nullable WeakReference<?> reference) {
    return reference == null ? null : (Transaction) reference.get();
  }

  private static Transaction find() {
    Transaction transaction = behind(CURRENT.get());
    return transaction != null && transaction.callsLeft > 0 ? transaction : replace(transaction);
  }

  private static Transaction replace(@Nullable Transaction old) {
    Modes.requireKnownMode();
    Orphans.adopt();
    Transaction fresh = old == null || old.inCall ? first() : old.successor(LATER_CALLS);
    install(fresh, /* busy= */ old != null);
    return fresh;
  }

  static Transaction first() {
    return new Transaction(ThreadIdentity.anonymous(), FIRST_CALLS);
  }

  /** Makes a transaction its thread's current one. Only a busy thread is worth a short cut. */
  static void install(Transaction transaction, boolean busy) {
    WeakReference<Transaction> reference = new WeakReference<>(transaction);
    CURRENT.set(reference);
    int index = indexOf(transaction.thread);
    WeakReference<?> present = (WeakReference<?>) PLACE.getVolatile(BY_THREAD_ID, index);
    Transaction occupant = behind(present);
    if ((occupant != null && occupant.thread == transaction.thread)
        || (busy && (occupant == null || !occupant.thread.isAlive()))) {
      PLACE.compareAndSet(BY_THREAD_ID, index, present, reference);
    }
  }

  @SuppressWarnings("deprecation") // its successor, threadId, is not in Java 17
  private static int indexOf(Thread thread) {
    return (int) thread.getId() & (BY_THREAD_ID.length - 1);
  }
}
