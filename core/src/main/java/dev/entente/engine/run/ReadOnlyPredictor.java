package dev.entente.engine.run;

import org.jspecify.annotations.Nullable;

/**
 * What one thread has learnt about its bodies: which of them can do without a read log.
 *
 * <p>The log is only needed to write, to wait, or to move the view forward. A body that has read a
 * lot and done none of these many times in a row is trusted to go on like that, and reads at about
 * half the cost. If it then needs the log after all, it is rerun with one, and must earn the trust
 * again over a much longer streak, so that wrong guesses soon stop.
 */
final class ReadOnlyPredictor {
  /** A body that logs fewer reads has too little to gain. */
  static final int MIN_READS = 16;

  private static final int FIRST_STREAK = 32;
  private static final int MAX_STREAK = 1 << 20;
  private static final int BODIES = 64;

  private final @Nullable Streak[] table = new Streak[BODIES];

  /** The record of one class of body, which it knows by number so as not to keep it alive. */
  private static final class Streak {
    private final int body;
    private int streak;
    private int streakNeeded = FIRST_STREAK;

    private Streak(int body) {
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
  static boolean trusts(ThreadContext context) {
    ReadOnlyPredictor predictor = context.predictor;
    return predictor != null && predictor.trusts(idOf(context));
  }

  private boolean trusts(int body) {
    Streak record = find(this, body);
    return record != null && record.isTrusted();
  }

  /** Takes note of an attempt that is about to commit or be rolled back. */
  static void learn(ThreadContext context) {
    int body = idOf(context);
    Streak record = find(context.predictor, body);
    if (record != null) {
      record.record(context.transaction.needsReadLog());
    } else if (context.transaction.reads.size() >= MIN_READS
        && !context.transaction.needsReadLog()) {
      if (context.predictor == null) {
        context.predictor = new ReadOnlyPredictor();
      }
      context.predictor.start(body);
    }
  }

  private static @Nullable Streak find(@Nullable ReadOnlyPredictor predictor, int body) {
    Streak record = predictor == null ? null : predictor.table[indexOf(body)];
    return record != null && record.body == body ? record : null;
  }

  /** Starts a record, unless another body has the place: it would forget that one's mistakes. */
  private void start(int body) {
    if (table[indexOf(body)] == null) {
      table[indexOf(body)] = new Streak(body);
    }
  }

  private static int indexOf(int body) {
    return body & (BODIES - 1);
  }

  private static int idOf(ThreadContext context) {
    return context.bodyId & ~Initializers.MADE_COLLECTION;
  }
}
