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
  /** A body that logs fewer reads has too little to gain. */
  static final int MIN_READS = 16;

  private static final int FIRST_STREAK = 32;
  private static final int MAX_STREAK = 1 << 20;
  private static final int BODIES = 64;

  private final @Nullable Habit[] table = new Habit[BODIES];

  /** The record of one class of body. */
  private static final class Habit {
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
          streakNeeded = Math.min(MAX_STREAK, FIRST_STREAK * streakNeeded);
        }
        streak = 0;
      } else if (!isTrusted()) {
        streak++;
      }
    }
  }

  /** Whether the body's next attempt should go without a read log. */
  static boolean trusts(Transaction transaction, Object body) {
    Habits habits = transaction.habits;
    return habits != null && habits.trusts(body);
  }

  private boolean trusts(Object body) {
    Habit habit = find(this, body);
    return habit != null && habit.isTrusted();
  }

  /** Takes note of an attempt that is about to commit or be rolled back. */
  static void learn(Transaction transaction, Object body) {
    Habit habit = find(transaction.habits, body);
    if (habit != null) {
      habit.record(transaction.needsReadLog());
    } else if (transaction.reads.size() >= MIN_READS && !transaction.needsReadLog()) {
      if (transaction.habits == null) {
        transaction.habits = new Habits();
      }
      transaction.habits.start(body.getClass());
    }
  }

  private static @Nullable Habit find(@Nullable Habits habits, Object body) {
    Habit habit = habits == null ? null : habits.table[indexOf(body.getClass())];
    return habit != null && habit.body == body.getClass() ? habit : null;
  }

  /** Starts a record, unless another body has the place: it would forget that one's mistakes. */
  private void start(Class<?> body) {
    if (table[indexOf(body)] == null) {
      table[indexOf(body)] = new Habit(body);
    }
  }

  private static int indexOf(Class<?> body) {
    return System.identityHashCode(body) & (BODIES - 1);
  }
}
