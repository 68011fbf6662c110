package dev.entente.engine;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.Timespan;
import org.jspecify.annotations.Nullable;

/** See {@link FlightRecording} before using this class. */
@Name("dev.entente.Conflict")
@Label("Transaction Conflict")
@Category("Entente")
@Description("An attempt of a transaction was thrown away, and will be made again")
final class ConflictEvent extends jdk.jfr.Event {
  /** What Flight Recorder shows as a missing value. */
  private static final long UNKNOWN = Long.MIN_VALUE;

  @Label("Transaction")
  @Nullable String transaction;

  @Label("Variable")
  @Nullable String variable;

  @Label("Reason")
  @Nullable String reason;

  @Label("Wasted Time")
  @Timespan
  long wasted;

  @Label("Reads")
  int reads;

  @Label("Writes")
  int writes;

  static boolean isWanted() {
    return new ConflictEvent().isEnabled();
  }

  /** Records an attempt that has let go of its cells, but still has its logs. */
  static void record(Transaction attempt, boolean unlogged) {
    ConflictEvent event = new ConflictEvent();
    event.wasted = attempt.isTimed() ? System.nanoTime() - attempt.startNanos : UNKNOWN;
    event.transaction = attempt.settings.name;
    event.reads = attempt.view.size();
    event.writes = attempt.writes.size();
    event.explain(attempt, unlogged);
    event.commit();
  }

  private void explain(Transaction attempt, boolean unlogged) {
    Object culprit = attempt.view.culprit;
    if (attempt.hasRead) {
      reason = "hand-over";
    } else if (unlogged) {
      reason = "ran without a log";
    } else if (culprit instanceof Cell cell) {
      reason = "value changed";
      variable = Names.describe(cell);
    } else if (culprit instanceof Absence absence) {
      reason = "key appeared";
      variable = absence.describe();
    } else if (culprit instanceof Condition condition) {
      reason = condition instanceof Availability ? "became available" : "answer changed";
      variable = Names.describe(condition.cells()[0]);
    } else {
      reason = "error in the engine";
    }
  }
}
