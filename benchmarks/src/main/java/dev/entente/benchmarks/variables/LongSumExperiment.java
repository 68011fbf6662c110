package dev.entente.benchmarks.variables;

import dev.entente.benchmarks.harness.Contender;
import dev.entente.benchmarks.harness.Experiment;
import dev.entente.benchmarks.harness.Measure;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** A long reader against writers that keep changing what it reads. */
public final class LongSumExperiment implements Experiment {
  private static final Duration LIMIT = Duration.ofSeconds(1);

  @Override
  public String name() {
    return "long-sum";
  }

  @Override
  public String description() {
    return "a sum of SIZE cells while two threads make transfers between them";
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
    return OptionalInt.of(1 + LongSumTrial.WRITERS);
  }

  @Override
  public List<Contender> contenders() {
    Stream<Entrant<StmCells>> entente =
        Stream.of(
            Entrant.of("entente", SnapshotCells::new),
            Entrant.of("entente-eager", EagerEntenteCells::new));
    return Stream.concat(entente, Entrant.PEERS.stream())
        .map(
            entrant ->
                entrant.contender(
                    (cells, setting) -> new LongSumTrial(cells, setting.size(), LIMIT)))
        .toList();
  }
}
