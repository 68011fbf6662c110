package dev.entente.examples.report;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordedStackTrace;
import jdk.jfr.consumer.RecordingFile;

/** Ranks the transactions and variables of a recording by the time that they wasted. */
public final class Report {
  private static final Pattern LIBRARY =
      Pattern.compile("dev\\.entente(\\.(engine(\\.\\w+)?|collection|sync))?");
  private static final Pattern KEY_OF_MAP = Pattern.compile("([^\\[]+)\\[(.*)]", Pattern.DOTALL);

  private final Ranking transactions =
      new Ranking("wasted", "conflicts", "transaction (usual variable)");
  private final Ranking variables = new Ranking("wasted", "conflicts", "variable (usual reason)");
  private final Ranking waits = new Ranking("waited", "waits", "transaction (usual cause)");
  private final Map<String, Long> starved = new TreeMap<>();
  private long escalations;

  private Report() {}

  /** Reads a recording one event at a time. A damaged one may also throw unchecked exceptions. */
  public static Report read(Path file) throws IOException {
    Report report = new Report();
    try (RecordingFile recording = new RecordingFile(file)) {
      while (recording.hasMoreEvents()) {
        report.add(recording.readEvent());
      }
    }
    return report;
  }

  private void add(RecordedEvent event) {
    switch (event.getEventType().getName()) {
      case "dev.entente.Conflict" -> addConflict(event);
      case "dev.entente.Wait" -> addWait(event);
      case "dev.entente.Escalation" -> addEscalation(event);
      default -> {}
    }
  }

  private void addConflict(RecordedEvent event) {
    long wasted = Math.max(0, event.getLong("wasted")); // It is negative if it was not timed.
    String variable = requireNonNullElse(event.getString("variable"), "no variable");
    String reason = event.getString("reason");
    Matcher keyed = KEY_OF_MAP.matcher(variable);
    if (keyed.matches()) {
      // A map is ranked as a whole, or conflicts spread over its keys would never show.
      variable = keyed.group(1);
      reason += ": " + keyed.group(2);
    }
    transactions.add(transactionOf(event), wasted, variable);
    variables.add(variable, wasted, reason);
  }

  private void addWait(RecordedEvent event) {
    String watched = requireNonNullElse(event.getString("variables"), "");
    String cause = event.getString("reason") + (watched.isEmpty() ? "" : ": " + watched);
    waits.add(transactionOf(event), event.getDuration().toNanos(), cause);
  }

  private void addEscalation(RecordedEvent event) {
    if (event.getBoolean("boundReached")) {
      starved.merge(transactionOf(event), 1L, Long::sum);
    } else {
      escalations++;
    }
  }

  /** An unnamed transaction goes by the place that started it. */
  private static String transactionOf(RecordedEvent event) {
    String name = event.getString("transaction");
    if (name != null) {
      return name;
    }
    RecordedStackTrace stack = event.getStackTrace();
    if (stack != null) {
      for (RecordedFrame frame : stack.getFrames()) {
        String type = frame.getMethod().getType().getName();
        int dot = type.lastIndexOf('.');
        if (!frame.getMethod().isHidden()
            && !LIBRARY.matcher(type.substring(0, Math.max(0, dot))).matches()) {
          return type.substring(dot + 1)
              + "."
              + frame.getMethod().getName()
              + ":"
              + frame.getLineNumber();
        }
      }
    }
    return "unnamed";
  }

  /** Whether the recording has none of Entente's events. */
  public boolean isEmpty() {
    return transactions.count() + waits.count() + escalations + starved.size() == 0;
  }

  /** Prints the totals, and up to {@code rows} rows of each table. */
  public void print(PrintWriter out, int rows) {
    out.printf(
        Locale.ROOT,
        "conflicts: %d, waits: %d, escalations: %d%n",
        transactions.count(),
        waits.count(),
        escalations);
    starved.forEach(
        (name, count) -> out.println("reached the starvation bound: " + name + " (" + count + ")"));
    transactions.print(out, rows);
    variables.print(out, rows);
    waits.print(out, rows);
    out.flush();
  }
}
