package dev.entente.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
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
  /** Some microseconds: less than it costs to park and be woken. */
  private static final int LINGER_SPINS = Runtime.getRuntime().availableProcessors() > 1 ? 512 : 0;

  private final Thread thread = Thread.currentThread();

  /** When the call first had to wait, which is its seniority at a {@link Availability}. */
  final long since;

  /** Whether the thread has begun to sleep, and so runs no more of the application's hooks. */
  volatile boolean attentive;

  private volatile boolean woken;
  private @Nullable Watch watches;

  Waiter(long since) {
    this.since = since;
  }

  /** Waits for a cell's word to differ from this one, and then for any condition to fail. */
  void watch(Cell cell, long word, @Nullable Condition condition) {
    if (watches == null && condition instanceof Availability) {
      linger();
    }
    watches = new Watch(cell, word, condition, this, watches);
    Marks.add(watches);
  }

  /**
   * Gives a busy partner time to open the gate, and to get well ahead. It touches no cell, because
   * even looking would slow that partner's commits down, and a watch would do so far more.
   */
  private static void linger() {
    for (int spins = 0; spins < LINGER_SPINS; spins++) {
      Thread.onSpinWait();
    }
  }

  /** Returns when a rerun could go differently or a {@code retryFor} is due. */
  void sleep(WaitBudget budget) {
    if (watches == null && !budget.hasAlarm()) {
      throw Misuse.nothingCanWake();
    }
    budget.settings.count(Event.WAIT);
    attentive = true;
    WaitEvent event = FlightRecording.isReady() ? WaitEvent.start(budget.settings, "retry") : null;
    try {
      parkUntilDue(budget);
    } finally {
      if (event != null) {
        event.finish(watchedCells());
      }
    }
  }

  private List<Cell> watchedCells() {
    List<Cell> cells = new ArrayList<>();
    for (Watch watch = watches; watch != null; watch = watch.sibling) {
      cells.add(watch.cell);
    }
    Collections.reverse(cells);
    return cells;
  }

  private void parkUntilDue(WaitBudget budget) {
    // WaitBudget comes first, so that a stream of changes cannot outlast a timeout or an interrupt.
    for (long nanos = budget.nanosToSleep(); nanos > 0; nanos = budget.nanosToSleep()) {
      woken = false;
      if (isOutdated()) {
        return;
      }
      // A predicate that parked may have used up the permit.
      if (!woken) {
        Parking.park(budget.settings.blocker(), nanos);
      }
    }
  }

  private boolean isOutdated() {
    for (Watch watch = watches; watch != null; watch = watch.sibling) {
      if (watch.hasFired()) {
        return true;
      }
    }
    return false;
  }

  void wake() {
    if (!woken) {
      woken = true;
      try {
        LockSupport.unpark(thread);
      } catch (Throwable overflow) {
        woken = false; // Or else no later call would unpark the thread either.
        throw overflow;
      }
    }
  }

  /** Removes every watch. */
  void leave() {
    for (Watch watch = watches; watch != null; watch = watch.sibling) {
      Marks marks = watch.cell.marks;
      if (marks != null) {
        marks.remove(watch);
      }
    }
  }

  /** Once the waiter has left and had its turn, lets the next in each line that called it go. */
  void passOn() {
    for (Watch watch = watches; watch != null; watch = watch.sibling) {
      Marks marks = watch.cell.marks;
      if (watch.called && marks != null) {
        marks.passOn(watch);
      }
    }
  }
}
