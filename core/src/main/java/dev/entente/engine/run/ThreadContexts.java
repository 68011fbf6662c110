package dev.entente.engine.run;

import dev.entente.engine.kernel.ThreadIdentity;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.overflow.Orphan;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Gives each thread its {@link ThreadContext}.
 *
 * <p>The thread holds it weakly, through classes of the JDK alone. So an idle thread keeps nothing
 * alive: not the logs of a huge transaction, not the values in them, and not this library's class
 * loader. A busy thread replaces its context every few thousand calls, which does as much, and also
 * keeps the logs in the young generation, where storing a reference costs least, and away from the
 * cache lines of other threads' logs.
 */
final class ThreadContexts {
  /** A thread's first context is short-lived, and has no writer id of its own. */
  private static final int FIRST_CALLS = 64;

  private static final int LATER_CALLS = 8192;

  private static final ThreadLocal<@Nullable WeakReference<ThreadContext>> CURRENT =
      new ThreadLocal<>();

  /**
   * A short cut past the thread-local, by thread id. A thread checks that what it finds is its own,
   * so collisions cost time only. No thread takes the place of a live one: some pools wipe their
   * thread-locals between tasks, and the place is then all that leads to a running transaction.
   */
  private static final @Nullable WeakReference<?>[] BY_THREAD_ID = new WeakReference<?>[1024];

  private static final VarHandle PLACE = MethodHandles.arrayElementVarHandle(WeakReference[].class);

  private static final ThreadLocal<@Nullable Transaction> SET_ASIDE = new ThreadLocal<>();

  /** Spares most programs that thread-local. A thread needs to see only its own write. */
  private static boolean everSetAside;

  static {
    Startup.run();
  }

  private ThreadContexts() {}

  static ThreadContext current() {
    ThreadContext context = atHand();
    return context != null ? context : find();
  }

  /** Returns the thread's context if the short cut leads to it. */
  static @Nullable ThreadContext atHand() {
    Thread thread = Thread.currentThread();
    ThreadContext context = behind(BY_THREAD_ID[indexOf(thread)]);
    return context != null && context.thread == thread && context.callsLeft > 0 ? context : null;
  }

  /** Returns the thread's context if it is in a call. */
  static @Nullable ThreadContext running() {
    ThreadContext context = atHand();
    if (context == null) {
      context = behind(CURRENT.get());
    }
    return context != null && context.inCall && context.callsLeft > 0 ? context : null;
  }

  static @Nullable Transaction runningTransaction() {
    ThreadContext context = running();
    return context == null ? null : context.transaction;
  }

  private static @Nullable ThreadContext behind(@Nullable WeakReference<?> reference) {
    return reference == null ? null : (ThreadContext) reference.get();
  }

  private static ThreadContext find() {
    ThreadContext context = behind(CURRENT.get());
    return context != null && context.callsLeft > 0 ? context : replace(context);
  }

  private static ThreadContext replace(@Nullable ThreadContext old) {
    Rehearsal.requireKnownValue();
    Orphan.adoptAll();
    ThreadContext fresh = old == null || old.inCall ? first() : old.successor(LATER_CALLS);
    install(fresh, /* busy= */ old != null);
    return fresh;
  }

  static ThreadContext first() {
    return new ThreadContext(
        ThreadIdentity.anonymous(), FIRST_CALLS, everSetAside ? SET_ASIDE.get() : null);
  }

  /** Names the transaction that this thread's new contexts have below them. */
  static void setAside(@Nullable Transaction transaction) {
    everSetAside = true;
    SET_ASIDE.set(transaction);
  }

  /** Makes a context its thread's current one. Only a busy thread is worth a short cut. */
  static void install(ThreadContext context, boolean busy) {
    WeakReference<ThreadContext> reference = new WeakReference<>(context);
    CURRENT.set(reference);
    int index = indexOf(context.thread);
    WeakReference<?> present = (WeakReference<?>) PLACE.getVolatile(BY_THREAD_ID, index);
    ThreadContext occupant = behind(present);
    if ((occupant != null && occupant.thread == context.thread)
        || (busy && (occupant == null || !occupant.thread.isAlive()))) {
      PLACE.compareAndSet(BY_THREAD_ID, index, present, reference);
    }
  }

  @SuppressWarnings("deprecation") // its successor, threadId, is not in Java 17
  private static int indexOf(Thread thread) {
    return (int) thread.getId() & (BY_THREAD_ID.length - 1);
  }
}
