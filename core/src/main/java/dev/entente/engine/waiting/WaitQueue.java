package dev.entente.engine.waiting;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Mark;
import dev.entente.engine.cell.Marks;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A ring of {@link Watch}es on one cell, as a mark that stays on the cell until the ring is empty.
 * Those that wait for an {@link Availability} are in order of seniority, and are woken one at a
 * time. Nothing blocks inside the monitor, so it does not pin a virtual thread's carrier for long.
 */
final class WaitQueue extends Mark {
  private final Cell cell;

  /** Null for the queue of waiters that are all woken by any commit. */
  private final @Nullable Availability availability;

  /** Guarded by this. Once null, it stays so. */
  private @Nullable Watch first;

  private WaitQueue(Watch first) {
    this.cell = first.cell;
    this.availability = first.availability();
    this.first = first;
  }

  /** Puts a watch into its cell's queue of like watches. */
  static void join(Watch watch) {
    while (true) {
      Mark[] marks = Marks.of(watch.cell);
      WaitQueue found = find(marks, watch);
      WaitQueue queue = found != null ? found : new WaitQueue(watch);
      watch.queue = queue;
      if (found == null ? Marks.tryAdd(watch.cell, marks, queue) : queue.tryAdd(watch)) {
        return;
      }
      Marks.remove(watch.cell, queue);
    }
  }

  private static @Nullable WaitQueue find(Mark[] marks, Watch watch) {
    for (Mark mark : marks) {
      if (mark instanceof WaitQueue queue
          && Objects.equals(queue.availability, watch.availability())) {
        return queue;
      }
    }
    return null;
  }

  /** A new waiter goes last, and one that was overtaken goes back near the front. */
  private synchronized boolean tryAdd(Watch watch) {
    if (first == null) {
      return false;
    }
    Watch follower = first;
    if (availability != null && watch.isSeniorTo(first.previous)) {
      while (!watch.isSeniorTo(follower)) {
        follower = follower.next;
      }
      if (follower == first) {
        first = watch;
      }
    }
    watch.next = follower;
    watch.previous = follower.previous;
    follower.previous.next = watch;
    follower.previous = watch;
    return true;
  }

  void remove(Watch watch) {
    if (unlink(watch)) {
      Marks.remove(cell, this);
    }
  }

  /** Returns whether the queue is now empty. */
  private synchronized boolean unlink(Watch watch) {
    if (first == watch) {
      first = watch.next == watch ? null : watch.next;
    }
    watch.previous.next = watch.next;
    watch.next.previous = watch.previous;
    watch.next = watch;
    watch.previous = watch;
    return first == null;
  }

  @Override
  protected void afterChange() {
    if (availability == null || availability.mayBeAvailable()) {
      wake();
    }
  }

  /** Wakes the next waiter for what a watch was called for, if that is still available. */
  static void passOn(Watch called) {
    WaitQueue queue = find(Marks.of(called.cell), called);
    if (queue != null && queue.availability != null && queue.availability.isAvailableNow()) {
      queue.wake();
    }
  }

  /**
   * Wakes every waiter, or for an availability the longest one. If that one has been called
   * already, it has yet to look or to pass the call on, so waking the next would only let that one
   * overtake it.
   */
  private synchronized void wake() {
    for (Watch watch = first; watch != null; watch = watch.next == first ? null : watch.next) {
      watch.call();
      if (availability != null && watch.isAttended()) {
        return;
      }
    }
  }
}
