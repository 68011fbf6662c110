package dev.entente.benchmarks.harness;

import static java.util.Comparator.comparingDouble;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The outcome of one race.
 *
 * @param experiment what was run
 * @param setting the conditions
 * @param rows one for each contender, the subject first
 * @param scaling the subject's throughput divided by its throughput on one thread
 * @param unsettled the processes whose warm-up was ended by its limit
 */
public record Result(
    Experiment experiment,
    Setting setting,
    List<Row> rows,
    Optional<Spread> scaling,
    List<String> unsettled) {
  /**
   * One contender's measurements.
   *
   * @param contender who was measured
   * @param throughput operations per second
   * @param millis the length of a turn
   * @param lead the subject's throughput divided by this contender's
   * @param counters each counter's growth per operation, over all measured turns
   * @param figures what the trial reported at its end
   */
  public record Row(
      Contender contender,
      Spread throughput,
      Spread millis,
      Spread lead,
      Map<String, Double> counters,
      Map<String, Double> figures) {
    static Row of(
        Contender contender,
        List<Sample> samples,
        List<Sample> subject,
        Map<String, Double> figures) {
      double operations = samples.stream().mapToDouble(Sample::operations).sum();
      Map<String, Double> counters = new HashMap<>();
      for (Sample sample : samples) {
        sample.counters().forEach((name, growth) -> counters.merge(name, growth, Double::sum));
      }
      counters.replaceAll((name, growth) -> growth / operations);
      return new Row(
          contender,
          Spread.of(samples.stream().mapToDouble(Sample::perSecond)),
          Spread.of(samples.stream().mapToDouble(sample -> sample.nanos() / 1e6)),
          Spread.ofRatios(subject, samples),
          counters,
          figures);
    }

    Spread nanosEach() {
      return new Spread(1e9 / throughput.high(), 1e9 / throughput.median(), 1e9 / throughput.low());
    }

    /** The share of the operations that a time limit cut short, from 0 to 1. */
    double unfinished() {
      return counters.getOrDefault(Trial.UNFINISHED, 0.0);
    }
  }

  /** The contender that is compared with each of the others. */
  public Row subject() {
    return rows.get(0);
  }

  /** The other STM over which the subject's lead is smallest. */
  public Optional<Row> fastestPeer() {
    return rows.stream()
        .skip(1)
        .filter(row -> row.contender().peer())
        .min(comparingDouble(row -> row.lead().median()));
  }
}
