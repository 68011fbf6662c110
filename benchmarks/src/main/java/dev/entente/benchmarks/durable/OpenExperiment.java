package dev.entente.benchmarks.durable;

import dev.entente.benchmarks.harness.Contender;
import dev.entente.benchmarks.harness.Experiment;
import dev.entente.benchmarks.harness.Measure;
import java.util.List;
import java.util.OptionalInt;

/** The time and memory that opening a large map takes. */
public final class OpenExperiment implements Experiment {
  @Override
  public String name() {
    return "store-open";
  }

  @Override
  public String description() {
    return "loading one small record of a stored map";
  }

  @Override
  public List<Contender> contenders() {
    return List.of(
        Contender.of("entente", setting -> new OpenTrial(setting.size(), OpenTrial::open)),
        Contender.of("bare-scan", setting -> new OpenTrial(setting.size(), OpenTrial::scan)),
        Contender.of(
            "plain-map", setting -> new OpenTrial(setting.size(), OpenTrial::scanIntoMap)));
  }

  @Override
  public Measure measure() {
    return Measure.TIME;
  }

  @Override
  public List<Integer> sizes() {
    return List.of(1_000_000);
  }

  @Override
  public OptionalInt fixedThreads() {
    return OptionalInt.of(1);
  }
}
