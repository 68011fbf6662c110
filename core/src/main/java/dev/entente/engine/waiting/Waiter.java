package dev.entente.engine.waiting;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.kernel.Condition;
import dev.entente.engine.kernel.View;
import dev.entente.engine.support.Parking;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Puts a call to sleep until its last attempt is outdated.
 *
 * <p>The waiter watches its cells first and checks them second, so a commit is either seen by the
 * check or sees the watch. Woken, it checks again, on its own thread: a predicate whose answer is
 * unchanged sends it back to sleep without a rerun.
 */
public final class Waiter implements View.Dependent {
  /** Some microseconds: less than it costs to park and be woken. */
  private static final int LINGER_SPINS = Runtime.getRuntime().availableProcessors() > 1 ? 512 : 0;

  /** The thread to unpark, or else the {@link Runnable} that stands for a call without one. */
  private final Object sleeper;

  /** When the call first had to wait, which is its seniority at a {@link Availability}. */
  final long since;

  /** Whether the thread has begun to sleep, and so runs no more of the application's hooks. */
  volatile boolean attentive;

  private volatile boolean woken;
  private @Nullable Watch watches;

  /**
   * Makes a waiter.
   *
   * @param wakeUp null if this thread will sleep; it runs inside a commit, so it must not wait
   */
  public Waiter(long since, @Nullable Runnable wakeUp) {
    this.since = since;
    this.sleeper = wakeUp == null ? Thread.currentThread() : wakeUp;
  }

  /** Waits for a cell's word to differ from this one, and then for any condition to fail. */
  @Override
  public void dependOn(Cell cell, long word, @Nullable Condition condition) {
    if (watches == null && sleeper instanceof Thread && condition instanceof Availability) {
      linger();
    }
    watches = new Watch(cell, word, condition, this, watches);
    WaitQueue.join(watches);
  }

  /**
   * Gives a busy partner time to make something available, and to get well ahead. It touches no
   * cell, because even looking would slow that partner's commits down, and a watch would do so far
   * more.
   */
  private static void linger() {
    for (int spins = 0; spins < LINGER_SPINS; spins++) {
      Thread.onSpinWait();
    }
  }

  /** Throws unless a commit or the passing of time could end the wait. */
  public void requireWakeable(WaitBudget budget) {
    if (watches == null && !budget.hasAlarm()) {
      throw new IllegalStateException(
          "This retry would wait for ever: the transaction has read nothing, so no commit could wake"
              + " it. Read the variables that it waits for before the retry, with get or test.");
    }
  }

  public List<Cell> watchedCells() {
    List<Cell> cells = new ArrayList<>();
    for (Watch watch = watches; watch != null; watch = watch.sibling) {
      cells.add(watch.cell);
    }
    Collections.reverse(cells);
    return cells;
  }

  /** Returns when a rerun could go differently or a {@code retryFor} is due. */
  public void parkUntilDue(WaitBudget budget) {
    while (true) {
      budget.requireNoInterrupt();
      long nanos = nanosUntilDue(budget);
      if (nanos == 0) {
        return;
      }
      // A predicate that parked may have used up the permit.
      if (!woken) {
        Parking.park(budget.limit.blocker(), nanos);
      }
    }
  }

  /** Returns 0 if it is time for a rerun, or else how long to sleep unless woken. */
  public long nanosUntilDue(WaitBudget budget) {
    attentive = true;
    // The budget comes first, so that a stream of changes cannot outlast a timeout.
    long nanos = budget.nanosToSleep();
    woken = false;
    return nanos <= 0 || isOutdated() ? 0 : nanos;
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
        if (sleeper instanceof Thread thread) {
          LockSupport.unpark(thread);
        } else {
          ((Runnable) sleeper).run();
        }
      } catch (Throwable overflow) {
        woken = false; // Or else no later call would unpark the thread either.
        throw overflow;
      }
    }
  }

  /** Removes every watch. */
  public void leave() {
    for (Watch watch = watches; watch != null; watch = watch.sibling) {
      if (watch.queue != null) {
        watch.queue.remove(watch);
      }
    }
  }

  /** Once the waiter has left and had its turn, lets the next in each queue that called it go. */
  public void passOn() {
    for (Watch watch = watches; watch != null; watch = watch.sibling) {
      if (watch.called) {
        WaitQueue.passOn(watch);
      }
    }
  }
}
