package dev.entente.engine;

import org.jspecify.annotations.Nullable;

/**
 * What one thread has learnt about its bodies: which of them can do without a read log.
 *
 * <p>The log is only needed to write, to wait, or to move the view forward. A body that has read a
 * lot and done none of these many times in a row is trusted to go on like that, and reads at about
 * half the cost. If it then needs the log after all, it is rerun with one, and must earn the trust
 * again over a much longer streak, so that wrong guesses soon stop.
 */
final class Habits {
  /** A body that reads less has too little to gain. */
  static final int MIN_READS = 16;

  private static final int FIRST_STREAK = 256;
  private static final int MAX_STREAK = 1 << 24;
  private static final int BODIES = 64;

  private final @Nullable Habit[] table = new Habit[BODIES];

  /** The record of one class of body. */
  static final class Habit {
    private final Class<?> body;
    private int streak;
    private int streakNeeded = FIRST_STREAK;

    private Habit(Class<?> body) {
      this.body = body;
    }

    boolean isTrusted() {
      return streak >= streakNeeded;
    }

    /** Records whether an attempt needed its read log. */
    void record(boolean neededLog) {
      if (neededLog) {
        if (isTrusted()) {
          streakNeeded = Math.min(MAX_STREAK, 16 * streakNeeded);
        }
        streak = 0;
      } else if (!isTrusted()) {
        streak++;
      }
    }
  }

  @Nullable Habit find(Class<?> body) {
    Habit habit = table[indexOf(body)];
    return habit != null && habit.body == body ? habit : null;
  }

  /** Starts a record, unless another body has the place: it would forget that one's mistakes. */
  void start(Class<?> body) {
    if (table[indexOf(body)] == null) {
      table[indexOf(body)] = new Habit(body);
    }
  }

  private static int indexOf(Class<?> body) {
    return System.identityHashCode(body) & (BODIES - 1);
  }
}
