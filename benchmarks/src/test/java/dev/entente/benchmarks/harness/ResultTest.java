package dev.entente.benchmarks.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.benchmarks.variables.LongSumExperiment;
import dev.entente.benchmarks.variables.Workload;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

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
            new Result(new LongSumExperiment(), new Setting(3, 0, false), rows, Optional.empty()));

    assertThat(table.replaceAll(" +", " "))
        .contains(
            "| ours | 1 (1-1) | | 0 |",
            "| sometimes | at least 5 (5-5) | at least 5x (5-5) | 0.5 |",
            "| never | never finished | never finished | 1 |");
  }

  @Test
  void aLongJobGetsFewerRoundsButEnoughForAMedian() {
    Schedule schedule = new Schedule(Duration.ofSeconds(6), 15);
    Duration late = Duration.ofMinutes(1);
    assertThat(schedule.wantsWarmUp(1, late)).isFalse();
    assertThat(schedule.wantsMeasurement(2, late)).isTrue();
    assertThat(schedule.wantsMeasurement(3, late)).isFalse();
    assertThat(schedule.wantsMeasurement(14, Duration.ofSeconds(3))).isTrue();
    assertThat(schedule.wantsMeasurement(15, Duration.ofSeconds(3))).isFalse();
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
        Optional.of(new Spread(1.8, 1.9, 2)));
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
