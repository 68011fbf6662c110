package dev.entente.benchmarks.harness;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Draws results as SVG files. What a time limit cut short is no measurement, and is left out. */
public final class Charts {
  private Charts() {}

  /** Writes {@code headline.svg} and a chart for each experiment, where there is enough to show. */
  public static void write(Path folder, List<Result> results) throws IOException {
    Map<String, DotChart> charts = new LinkedHashMap<>();
    List<Result> headline = results.stream().filter(r -> r.experiment().isHeadline()).toList();
    if (!headline.isEmpty()) {
      charts.put("headline", headline(headline));
    }
    results.stream()
        .collect(groupingBy(result -> result.experiment().name(), toList()))
        .forEach((name, races) -> charts.put(name, experiment(races)));
    for (Map.Entry<String, DotChart> chart : charts.entrySet()) {
      if (chart.getValue().isWorthDrawing()) {
        Files.writeString(folder.resolve(chart.getKey() + ".svg"), chart.getValue().render());
      }
    }
  }

  private static DotChart headline(List<Result> results) {
    String subject = subject(results.get(0));
    DotChart chart =
        new DotChart("Lead of " + subject + " over the fastest other JVM STM", DotChart.RATIO);
    for (Result result : results) {
      if (subject(result).equals(subject) && result.fastestPeer().isPresent()) {
        Result.Row peer = result.fastestPeer().orElseThrow();
        String label = result.setting().label() + " (" + peer.contender().name() + ")";
        chart.add(result.experiment().name(), label, peer.lead());
      }
    }
    return chart;
  }

  private static DotChart experiment(List<Result> races) {
    return races.get(0).experiment().measure() == Measure.COST ? costs(races) : leads(races);
  }

  private static DotChart leads(List<Result> races) {
    Result first = races.get(0);
    String title = first.experiment().name() + ": lead of " + subject(first);
    DotChart chart = new DotChart(title, DotChart.RATIO);
    for (Result race : races) {
      race.rows().stream()
          .skip(1)
          .filter(row -> row.unfinished() == 0 && race.subject().unfinished() == 0)
          .forEach(row -> chart.add(race.setting().label(), row.contender().name(), row.lead()));
    }
    return chart;
  }

  private static DotChart costs(List<Result> races) {
    Experiment experiment = races.get(0).experiment();
    DotChart chart = new DotChart(experiment.name() + ": nanoseconds per operation", " ns");
    for (Result race : races) {
      for (Result.Row row : race.rows()) {
        chart.add(row.contender().name(), race.setting().label(), row.nanosEach());
      }
    }
    return chart;
  }

  private static String subject(Result result) {
    return result.subject().contender().name();
  }
}
