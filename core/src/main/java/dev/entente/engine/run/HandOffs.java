package dev.entente.engine.run;

import dev.entente.engine.kernel.Chore;
import dev.entente.engine.kernel.Transaction;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Work that arises inside the engine but calls the application, such as giving a woken call to its
 * executor. The thread does it as soon as its attempt has ended, or before it blocks.
 */
public final class HandOffs {
  /** An executor that runs a task at once can lead from one hand-off to the next without end. */
  private static final int MAX_DEPTH = 16;

  private static final ThreadLocal<@Nullable HandOffs> CURRENT = new ThreadLocal<>();

  /** Spares most programs the thread-local. A thread needs to see only its own write. */
  private static boolean everUsed;

  private final Deque<Runnable> due = new ArrayDeque<>();

  /** What must wait until the thread has left its transaction. */
  private final Deque<Runnable> postponed = new ArrayDeque<>();

  private int depth;

  /** Whether the thread has set its transaction aside to do hand-offs. */
  private boolean aside;

  private HandOffs() {}

  /**
   * Adds work that throws nothing, and may be run again if it overflows the stack. Outside a
   * transaction, call {@link #runIfOutside} next.
   */
  public static void add(Runnable work) {
    own().due.add(work);
    runAtEndOfAttempt();
  }

  /** If this thread is in the middle of a transaction, leaves the work until that has ended. */
  public static boolean postpone(Runnable work) {
    HandOffs own = everUsed ? CURRENT.get() : null;
    if (ThreadContexts.running() == null && (own == null || !own.aside)) {
      return false;
    }
    own().postponed.add(work);
    runAtEndOfAttempt();
    return true;
  }

  private static HandOffs own() {
    everUsed = true;
    HandOffs own = CURRENT.get();
    if (own == null) {
      own = new HandOffs();
      CURRENT.set(own);
    }
    return own;
  }

  private static void runAtEndOfAttempt() {
    Transaction transaction = ThreadContexts.runningTransaction();
    if (transaction != null) {
      new Chore() {
        @Override
        public void run() {
          runIfOutside();
        }
      }.scheduleIn(transaction);
    }
  }

  public static void runIfOutside() {
    HandOffs own = everUsed ? CURRENT.get() : null;
    if (own != null && own.depth < MAX_DEPTH && ThreadContexts.running() == null) {
      own.runAll();
    }
  }

  /** For a thread that is about to block, inside a transaction or outside. */
  static void runNow() {
    HandOffs own = everUsed ? CURRENT.get() : null;
    if (own == null) {
      return;
    }
    ThreadContext context = ThreadContexts.running();
    if (context == null) {
      own.runAll();
    } else if (!own.due.isEmpty()) {
      boolean earlier = own.aside;
      own.aside = true;
      try {
        Aside.run(context, own::runAll);
      } finally {
        own.aside = earlier;
      }
    }
  }

  private HandOffs runAll() {
    depth++;
    try {
      for (Runnable work = next(); work != null; work = next()) {
        try {
          work.run();
        } catch (StackOverflowError overflow) {
          due.addFirst(work);
          throw overflow;
        }
      }
    } finally {
      depth--;
    }
    if (depth == 0 && postponed.isEmpty()) {
      CURRENT.remove(); // So that no idle thread keeps this library's class loader alive.
    }
    return this;
  }

  private @Nullable Runnable next() {
    return due.isEmpty() && !aside ? postponed.poll() : due.poll();
  }
}
