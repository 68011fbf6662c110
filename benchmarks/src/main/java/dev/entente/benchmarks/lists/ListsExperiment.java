package dev.entente.benchmarks.lists;

import dev.entente.benchmarks.harness.Contender;
import dev.entente.benchmarks.harness.Experiment;
import dev.entente.benchmarks.harness.Measure;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** The experiment in section 4 of the paper. */
public final class ListsExperiment implements Experiment {
  private static final int QUICK_DIVISOR = 10;

  @Override
  public String name() {
    return "lists";
  }

  @Override
  public String description() {
    return "a find, delete or append (2:1:4) on a linked list; SIZE values, SIZE for each thread";
  }

  @Override
  public Measure measure() {
    return Measure.TIME;
  }

  @Override
  public List<Integer> sizes() {
    return List.of(3000);
  }

  @Override
  public OptionalInt fixedThreads() {
    return OptionalInt.of(ListTrial.SCRIPTS);
  }

  @Override
  public List<Contender> contenders() {
    return Stream.of(Algorithm.values()).map(ListsExperiment::contender).toList();
  }

  private static Contender contender(Algorithm algorithm) {
    return Contender.of(
        algorithm.contenderName(),
        setting ->
            new ListTrial(
                algorithm::create,
                algorithm != Algorithm.SEQUENTIAL,
                setting.quick() ? Math.max(1, setting.size() / QUICK_DIVISOR) : setting.size()));
  }
}
