package dev.entente.examples.report;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** A table of events, summed by subject, with the most time first. */
final class Ranking {
  private final String timeHeading;
  private final String countHeading;
  private final String subjectHeading;
  private final Map<String, Row> rows = new HashMap<>();

  Ranking(String timeHeading, String countHeading, String subjectHeading) {
    this.timeHeading = timeHeading;
    this.countHeading = countHeading;
    this.subjectHeading = subjectHeading;
  }

  /** Counts an event. A row shows the detail that its events have most often. */
  void add(String subject, long nanos, String detail) {
    Row row = rows.computeIfAbsent(subject, Row::new);
    row.nanos += nanos;
    row.count++;
    row.details.merge(detail, 1L, Long::sum);
  }

  long count() {
    return rows.values().stream().mapToLong(row -> row.count).sum();
  }

  void print(PrintWriter out, int limit) {
    if (rows.isEmpty()) {
      return;
    }
    List<Row> top =
        rows.values().stream()
            .sorted(
                Comparator.<Row>comparingLong(row -> -row.nanos)
                    .thenComparingLong(row -> -row.count)
                    .thenComparing(row -> row.subject))
            .limit(limit)
            .toList();
    out.printf("%n%12s %10s  %s%n", timeHeading, countHeading, subjectHeading);
    for (Row row : top) {
      String text = (row.subject + " (" + row.usualDetail() + ")").replaceAll("\\p{Cc}", " ");
      out.printf(Locale.ROOT, "%9.1f ms %10d  %s%n", row.nanos / 1e6, row.count, text);
    }
    if (rows.size() > limit) {
      out.printf(Locale.ROOT, "%25sand %d more%n", "", rows.size() - limit);
    }
  }

  private static final class Row {
    final String subject;
    final Map<String, Long> details = new TreeMap<>();
    long nanos;
    long count;

    Row(String subject) {
      this.subject = subject;
    }

    String usualDetail() {
      return details.entrySet().stream().max(Map.Entry.comparingByValue()).orElseThrow().getKey();
    }
  }
}
