package dev.entente.benchmarks.harness;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Formats results as Markdown. */
public final class Report {
  private static final MathContext THREE_DIGITS = new MathContext(3);

  private Report() {}

  /** One race: a heading, a line for each contender, and the subject's scaling. */
  public static String of(Result result) {
    String subject = result.subject().contender().name();
    Table<Result.Row> table = new Table<>(result.rows());
    table.column("contender", row -> row.contender().name());
    switch (result.experiment().measure()) {
      case TIME -> table.column("ms", row -> unlessUnfinished(row, spread(row.millis(), 1, "")));
      case COST -> table.column("ns/op", row -> spread(row.nanosEach(), 1, ""));
      case THROUGHPUT -> table.column("million op/s", row -> spread(row.throughput(), 1e6, ""));
    }
    table.column("lead of " + subject, row -> row.equals(result.subject()) ? "" : lead(row));
    namedColumns(table, result.rows(), Result.Row::counters, "/op");
    namedColumns(table, result.rows(), Result.Row::figures, "");
    String scaling =
        result
            .scaling()
            .map(ratio -> "\nScaling of " + subject + " over one thread: " + ratio(ratio) + "\n")
            .orElse("");
    return "### " + title(result) + "\n\n" + table.render() + scaling + warning(result);
  }

  /** A line for each race: the lead over the fastest other STM, and the scaling. */
  public static String summary(List<Result> results) {
    Table<Result> table = new Table<>(results);
    table.column("race", Report::title);
    table.column("subject", result -> result.subject().contender().name());
    table.column(
        "fastest peer",
        result -> result.fastestPeer().map(row -> row.contender().name()).orElse(""));
    table.column("lead", result -> result.fastestPeer().map(Report::lead).orElse(""));
    table.column("scaling", result -> result.scaling().map(Report::ratio).orElse(""));
    return "### Summary\n\n" + table.render();
  }

  /** The JVM and the machine, and how to read the tables. */
  public static String preamble() {
    return "Java %s on %s %s, %d cores. Medians over the rounds, with quartiles in brackets.\n"
        .formatted(
            Runtime.version(),
            System.getProperty("os.name"),
            System.getProperty("os.arch"),
            Runtime.getRuntime().availableProcessors());
  }

  private static void namedColumns(
      Table<Result.Row> table,
      List<Result.Row> rows,
      Function<Result.Row, Map<String, Double>> values,
      String suffix) {
    List<String> names =
        rows.stream()
            .flatMap(row -> values.apply(row).keySet().stream())
            .distinct()
            .sorted()
            .toList();
    for (String name : names) {
      table.column(
          name + suffix,
          row -> {
            Double value = values.apply(row).get(name);
            return value == null ? "" : number(value);
          });
    }
  }

  /** A quick run says once, at its start, that nobody is warm. */
  private static String warning(Result result) {
    return result.unsettled().isEmpty() || result.setting().quick()
        ? ""
        : "\nNot settled when the warm-up ended: " + String.join(", ", result.unsettled()) + "\n";
  }

  private static String title(Result result) {
    return result.experiment().name() + ", " + result.setting().label();
  }

  private static String lead(Result.Row row) {
    return unlessUnfinished(row, ratio(row.lead()));
  }

  /** A time limit is no measurement: it makes a figure a lower bound, or leaves none at all. */
  private static String unlessUnfinished(Result.Row row, String figure) {
    if (row.unfinished() == 0) {
      return figure;
    }
    return row.unfinished() < 1 ? "at least " + figure : "never finished";
  }

  private static String ratio(Spread ratio) {
    return spread(ratio, 1, "x");
  }

  private static String spread(Spread spread, double unit, String suffix) {
    return "%s%s (%s-%s)"
        .formatted(
            number(spread.median() / unit),
            suffix,
            number(spread.low() / unit),
            number(spread.high() / unit));
  }

  static String number(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(THREE_DIGITS).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }
}
