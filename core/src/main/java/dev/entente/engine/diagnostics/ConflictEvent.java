package dev.entente.engine.diagnostics;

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
public final class ConflictEvent extends jdk.jfr.Event {
  /** What Flight Recorder shows as a missing value. */
  public static final long UNKNOWN = Long.MIN_VALUE;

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

  /**
   * Records an attempt that has let go of its cells.
   *
   * @param subject the cell or the part to blame, if any
   */
  public static void record(
      @Nullable String name,
      String reason,
      @Nullable Object subject,
      long wastedNanos,
      int reads,
      int writes) {
    ConflictEvent event = new ConflictEvent();
    event.transaction = name;
    event.reason = reason;
    event.variable = subject == null ? null : Names.describe(subject);
    event.wasted = wastedNanos;
    event.reads = reads;
    event.writes = writes;
    event.commit();
  }
}
