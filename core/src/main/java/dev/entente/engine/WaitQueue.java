package dev.entente.engine;

import org.jspecify.annotations.Nullable;

/**
 * A ring of {@link Watch}es on one cell, guarded by the monitor of the cell's {@link Marks}. The
 * waiters at a {@link Availability} are in order of seniority, and are woken one at a time.
 */
final class WaitQueue {
  /** Null for the line of waiters that are all woken by any commit. */
  final @Nullable Availability gate;

  private @Nullable Watch first;

  WaitQueue(@Nullable Availability gate) {
    this.gate = gate;
  }

  boolean isEmpty() {
    return first == null;
  }

  /** A new waiter goes last, and one that was overtaken goes back near the front. */
  void add(Watch watch) {
    if (first == null) {
      first = watch;
      return;
    }
    Watch follower = first;
    if (gate != null && watch.isSeniorTo(first.previous)) {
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
  }

  void remove(Watch watch) {
    if (first == watch) {
      first = watch.next == watch ? null : watch.next;
    }
    watch.previous.next = watch.next;
    watch.next.previous = watch.previous;
    watch.next = watch;
    watch.previous = watch;
  }

  /**
   * Wakes every waiter, or at a gate the longest one. If that one has been called already, it has
   * yet to look or to pass the call on, so waking the next would only let that one overtake it.
   */
  void wake() {
    for (Watch watch = first; watch != null; watch = watch.next == first ? null : watch.next) {
      watch.call();
      if (gate != null && watch.isAttended()) {
        return;
      }
    }
  }
}
