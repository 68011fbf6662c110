package dev.entente.engine;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Puts a thread to sleep until its last attempt is outdated.
 *
 * <p>The waiter watches its cells first and checks them second, so a commit is either seen by the
 * check or sees the watch. Woken, it checks again, on its own thread: a predicate whose answer is
 * unchanged sends it back to sleep without a rerun.
 */
final class Waiter {
  private final Thread thread = Thread.currentThread();
  private volatile boolean woken;
  private @Nullable Watch watches;

  void watch(View view) {
    for (int i = 0; i < view.size(); i++) {
      watches = new Watch(view.cell(i), this, watches);
      Marks.add(watches);
    }
  }

  /** Returns when the view is outdated or a {@code retryFor} is due. */
  void sleep(View view, Patience patience) {
    // Patience comes first, so that a stream of changes cannot outlast a timeout or an interrupt.
    while (patience.nanosToSleep() > 0 && !view.isOutdated()) {
      for (long nanos = patience.nanosToSleep();
          !woken && nanos > 0;
          nanos = patience.nanosToSleep()) {
        if (nanos == Patience.FOREVER) {
          LockSupport.park(patience.settings);
        } else {
          LockSupport.parkNanos(patience.settings, nanos);
        }
      }
      woken = false;
    }
  }

  void wake() {
    if (!woken) {
      woken = true;
      LockSupport.unpark(thread);
    }
  }

  /** Removes every watch. If an error cuts this short, calling it again finishes it. */
  void leave() {
    while (watches != null) {
      Marks marks = watches.cell.marks;
      if (marks != null) {
        marks.remove(watches);
      }
      watches = watches.sibling;
    }
  }
}
