package dev.entente.engine.diagnostics;

import dev.entente.engine.cell.Cell;
import java.util.List;
import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Label;
import jdk.jfr.Name;
import org.jspecify.annotations.Nullable;

/** See {@link FlightRecording} before using this class. */
@Name("dev.entente.Wait")
@Label("Transaction Wait")
@Category("Entente")
@Description("A transaction waited for a change, or for another transaction")
public final class WaitEvent extends jdk.jfr.Event {
  private static final int MAX_VARIABLES = 8;

  @Label("Transaction")
  @Nullable String transaction;

  @Label("Variables")
  @Nullable String variables;

  @Label("Reason")
  @Nullable String reason;

  /** Returns null if waits are not being recorded. */
  public static @Nullable WaitEvent start(@Nullable String name, String reason) {
    WaitEvent event = new WaitEvent();
    if (!event.isEnabled()) {
      return null;
    }
    event.transaction = name;
    event.reason = reason;
    event.begin();
    return event;
  }

  public void finish(List<Cell> cells) {
    end();
    if (shouldCommit()) {
      List<String> names =
          cells.stream().map(Names::describe).distinct().limit(MAX_VARIABLES + 1).toList();
      variables =
          names.size() > MAX_VARIABLES
              ? String.join(", ", names.subList(0, MAX_VARIABLES)) + ", ..."
              : String.join(", ", names);
      commit();
    }
  }
}
