package dev.entente.benchmarks.sets;

import dev.entente.benchmarks.harness.Contender;
import dev.entente.benchmarks.harness.Experiment;
import dev.entente.benchmarks.harness.Rtm;
import dev.entente.benchmarks.harness.Setting;
import dev.entente.benchmarks.harness.Trial;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Figures 5 and 6 of Yates and Scott's <i>A Hybrid TM for Haskell</i>, in the engine's modes. */
public final class ModesExperiment implements Experiment {
  private final String name;
  private final String description;
  private final Function<Setting, Trial> trial;

  /** A class of its own, so that the probe runs once, and only if a race needs it. */
  private static final class Hardware {
    static final boolean HAS_RTM = Rtm.isAvailable();
  }

  private ModesExperiment(String name, String description, Function<Setting, Trial> trial) {
    this.name = name;
    this.description = description;
    this.trial = trial;
  }

  /** Returns them in the order of {@code --list}. */
  public static List<Experiment> all() {
    return List.of(
        new ModesExperiment(
            "tree-reads",
            "one of 20,000 transactions of 40 look-ups in a red-black tree of SIZE keys",
            TreeTrial.Reads::new),
        new ModesExperiment(
            "tree-writes",
            "a removal and an insertion, until all SIZE nodes of a tree are replaced ten times",
            TreeTrial.Writes::new));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public List<Integer> sizes() {
    return List.of(100, 1_000, 10_000);
  }

  @Override
  public List<String> jvmFlags() {
    return Hardware.HAS_RTM ? Rtm.FLAGS : List.of();
  }

  @Override
  public Optional<String> remark() {
    return Optional.of(
        Hardware.HAS_RTM
            ? "This JVM and processor support RTM, so these flags are added: "
                + String.join(" ", Rtm.FLAGS)
            : "This JVM or processor lacks RTM, so -XX:+UseRTMLocking is left out: no lock is elided.");
  }

  @Override
  public List<Contender> contenders() {
    return Stream.of("hybrid", "fine", "coarse")
        .map(mode -> Contender.of(mode, trial, "-Dentente.mode=" + mode))
        .toList();
  }
}
