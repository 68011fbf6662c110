package dev.entente.stress.checker;

import java.util.List;
import java.util.stream.Collectors;

/** One run of a body, or a peek. It must take effect at one instant between its start and end. */
public record Attempt(String label, long start, long end, boolean committed, List<Event> events) {
  private static final int EVENTS_SHOWN = 12;

  boolean writes() {
    return committed
        && events.stream()
            .anyMatch(event -> event instanceof Event.Seen seen && seen.access().verb().writes);
  }

  @Override
  public String toString() {
    String shown =
        events.stream().limit(EVENTS_SHOWN).map(Event::toString).collect(Collectors.joining("; "));
    String rest = events.size() > EVENTS_SHOWN ? "; ... (" + events.size() + " in all)" : "";
    return "%d..%d %s, %s: %s%s"
        .formatted(start, end, label, committed ? "committed" : "aborted", shown, rest);
  }
}
