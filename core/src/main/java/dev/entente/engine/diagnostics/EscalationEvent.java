package dev.entente.engine.diagnostics;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Label;
import jdk.jfr.Name;
import org.jspecify.annotations.Nullable;

/** See {@link FlightRecording} before using this class. */
@Name("dev.entente.Escalation")
@Label("Transaction Escalation")
@Category("Entente")
@Description("A transaction kept losing, and took priority over others")
public final class EscalationEvent extends jdk.jfr.Event {
  @Label("Transaction")
  @Nullable String transaction;

  @Label("Conflicts")
  int conflicts;

  @Label("Starvation Bound Reached")
  boolean boundReached;

  public static void record(@Nullable String name, int conflicts, boolean boundReached) {
    EscalationEvent event = new EscalationEvent();
    event.transaction = name;
    event.conflicts = conflicts;
    event.boundReached = boundReached;
    event.commit();
  }
}
