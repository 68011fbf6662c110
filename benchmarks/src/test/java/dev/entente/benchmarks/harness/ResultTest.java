package dev.entente.benchmarks.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.benchmarks.variables.LongSumExperiment;
import dev.entente.benchmarks.variables.Workload;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.NodeList;

class ResultTest {
  private static final List<Sample> OURS = millionsPerSecond(8, 8, 8);

  @Test
  void anOutlierMovesNeitherTheMedianNorTheQuartiles() {
    assertThat(Spread.of(DoubleStream.of(1000, 2, 4, 1, 3))).isEqualTo(new Spread(2, 3, 4));
  }

  @Test
  void quartilesInterpolateBetweenRounds() {
    assertThat(Spread.of(DoubleStream.of(0, 4))).isEqualTo(new Spread(1, 2, 3));
    assertThat(Spread.of(DoubleStream.of(7))).isEqualTo(new Spread(7, 7, 7));
  }

  @Test
  void noiseThatSlowsAWholeRoundCancelsInTheRatio() {
    assertThat(Spread.ofRatios(millionsPerSecond(30, 3, 12), millionsPerSecond(10, 1, 4)))
        .isEqualTo(new Spread(3, 3, 3));
  }

  @Test
  void countersAreAveragedOverOperationsNotRounds() {
    List<Sample> samples =
        List.of(
            new Sample(10, 1, Map.of("reruns", 10.0)), new Sample(90, 1, Map.of("reruns", 0.0)));
    assertThat(Result.Row.of(named("ours"), samples, samples, Map.of()).counters())
        .isEqualTo(Map.of("reruns", 0.1));
  }

  @Test
  void aRaceIsPrintedAsAMarkdownTable() {
    assertThat(Report.of(race()))
        .isEqualTo(
            """
            ### bank, 2 threads

            | contender | million op/s | lead of ours   | bytes per entry |
            | --------- | ------------ | -------------- | --------------- |
            | ours      | 8 (8-8)      |                | 24.5            |
            | slow      | 1 (1-1)      | 8x (8-8)       |                 |
            | fast      | 2 (1.5-3)    | 4x (3-6)       |                 |
            | lock      | 16 (16-16)   | 0.5x (0.5-0.5) |                 |

            Scaling of ours over one thread: 1.9x (1.8-2)

            Not settled when the warm-up ended: bank/slow
            """);
  }

  @Test
  void theSummaryComparesWithTheFastestPeerAndNotWithALock() {
    assertThat(Report.summary(List.of(race())))
        .contains("| bank, 2 threads | ours    | fast         | 4x (3-6) | 1.9x (1.8-2) |");
  }

  @Test
  void aTimeLimitIsNotReportedAsAMeasurement() {
    List<Sample> ours = List.of(new Sample(2, 1e6, Map.of(Trial.UNFINISHED, 0.0)));
    List<Sample> sometimes = List.of(new Sample(2, 5e6, Map.of(Trial.UNFINISHED, 1.0)));
    List<Sample> never = List.of(new Sample(2, 9e6, Map.of(Trial.UNFINISHED, 2.0)));
    List<Result.Row> rows =
        List.of(
            Result.Row.of(named("ours"), ours, ours, Map.of()),
            Result.Row.of(named("sometimes"), sometimes, ours, Map.of()),
            Result.Row.of(named("never"), never, ours, Map.of()));

    String table =
        Report.of(
            new Result(
                new LongSumExperiment(),
                new Setting(3, 0, false),
                rows,
                Optional.empty(),
                List.of()));

    assertThat(table.replaceAll(" +", " "))
        .contains(
            "| ours | 1 (1-1) | | 0 |",
            "| sometimes | at least 5 (5-5) | at least 5x (5-5) | 0.5 |",
            "| never | never finished | never finished | 1 |");
  }

  @Test
  void aLongJobGetsFewerRoundsButEnoughForAMedian() {
    Schedule schedule = new Schedule(Duration.ofSeconds(8), Duration.ofSeconds(3), 15);
    Duration late = Duration.ofMinutes(1);
    assertThat(schedule.wantsMeasurement(2, late)).isTrue();
    assertThat(schedule.wantsMeasurement(3, late)).isFalse();
    assertThat(schedule.wantsMeasurement(14, Duration.ofSeconds(3))).isTrue();
    assertThat(schedule.wantsMeasurement(15, Duration.ofSeconds(3))).isFalse();
  }

  @Test
  void chartsShowTheFastestPeerInTheHeadlineAndEveryContenderElsewhere(@TempDir Path folder)
      throws Exception {
    Charts.write(folder, List.of(race(), race()));

    assertThat(labels(folder.resolve("headline.svg")))
        .contains("1x", "2 threads (fast)", "4x")
        .doesNotContain("lock");
    assertThat(labels(folder.resolve("bank.svg")))
        .containsSequence("slow", "8x", "fast", "4x", "lock", "0.5x");
  }

  private static List<String> labels(Path chart) throws Exception {
    NodeList texts =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(chart.toFile())
            .getElementsByTagName("text");
    return IntStream.range(0, texts.getLength())
        .mapToObj(i -> texts.item(i).getTextContent())
        .toList();
  }

  private static Result race() {
    return new Result(
        Workload.experiments().get(0),
        new Setting(2, 0, false),
        List.of(
            Result.Row.of(named("ours"), OURS, OURS, Map.of("bytes per entry", 24.5)),
            row(named("slow").asPeer(), 1, 1, 1),
            row(named("fast").asPeer(), 1, 2, 4),
            row(named("lock"), 16, 16, 16)),
        Optional.of(new Spread(1.8, 1.9, 2)),
        List.of("bank/slow"));
  }

  private static Result.Row row(Contender contender, double... millions) {
    return Result.Row.of(contender, millionsPerSecond(millions), OURS, Map.of());
  }

  private static Contender named(String name) {
    return Contender.executable(name, setting -> List.of(name));
  }

  private static List<Sample> millionsPerSecond(double... rates) {
    return DoubleStream.of(rates).mapToObj(rate -> new Sample(rate * 1e6, 1e9, Map.of())).toList();
  }
}
