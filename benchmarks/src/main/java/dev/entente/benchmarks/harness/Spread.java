package dev.entente.benchmarks.harness;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** A median and its quartiles: half of the rounds fell between {@code low} and {@code high}. */
public record Spread(double low, double median, double high) {
  static Spread of(DoubleStream values) {
    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    percentile.setData(values.toArray());
    return new Spread(percentile.evaluate(25), percentile.evaluate(50), percentile.evaluate(75));
  }

  /** Divides throughputs round by round, which cancels noise that lasts longer than a round. */
  static Spread ofRatios(List<Sample> dividends, List<Sample> divisors) {
    return of(
        IntStream.range(0, dividends.size())
            .mapToDouble(i -> dividends.get(i).perSecond() / divisors.get(i).perSecond()));
  }
}
