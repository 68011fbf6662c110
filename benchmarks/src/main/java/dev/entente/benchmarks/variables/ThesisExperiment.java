package dev.entente.benchmarks.variables;

import dev.entente.benchmarks.harness.Contender;
import dev.entente.benchmarks.harness.Experiment;
import dev.entente.benchmarks.harness.Measure;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * The six configurations in Figure 5.1 of Folger's thesis. In each, 20 threads make 1,000,000 reads
 * of 200 variables. The size of a race is the number of writes in one transaction.
 */
public abstract class ThesisExperiment implements Experiment {
  static final int THREADS = 20;
  static final int CELLS = 200;
  static final int READS_PER_THREAD = 50_000;

  private ThesisExperiment() {}

  /** The thesis's {@code StmTest} and {@code PerformanceTest}. */
  public static List<Experiment> all() {
    return List.of(new Increments(), new GroupSums());
  }

  @Override
  public Measure measure() {
    return Measure.TIME;
  }

  @Override
  public OptionalInt fixedThreads() {
    return OptionalInt.of(THREADS);
  }

  private static Stream<Entrant<StmCells>> entrants() {
    return Stream.of(
            List.<Entrant<StmCells>>of(Entrant.of("entente", EntenteCells::new)),
            Entrant.PEERS,
            List.<Entrant<StmCells>>of(Entrant.of("entente-eager", EagerEntenteCells::new)))
        .flatMap(List::stream);
  }

  private static final class Increments extends ThesisExperiment {
    @Override
    public String name() {
      return "thesis-stm";
    }

    @Override
    public String description() {
      return "SIZE increments among 200 cells (Folger's StmTest, Figure 5.1)";
    }

    @Override
    public List<Integer> sizes() {
      return List.of(50, 25, 100);
    }

    @Override
    public List<Contender> contenders() {
      Entrant<Cells> boxed = Entrant.of("entente-deferred-boxed", DeferredBoxedCells::new);
      return Stream.<Entrant<? extends Cells>>concat(entrants(), Stream.of(boxed))
          .map(
              entrant ->
                  entrant.contender((cells, setting) -> new IncrementsTrial(cells, setting.size())))
          .toList();
    }
  }

  private static final class GroupSums extends ThesisExperiment {
    @Override
    public String name() {
      return "thesis-perf";
    }

    @Override
    public String description() {
      return "100 reads summed into SIZE of 200 cells (Folger's PerformanceTest, Figure 5.1)";
    }

    @Override
    public List<Integer> sizes() {
      return List.of(10, 5, 20);
    }

    @Override
    public List<Contender> contenders() {
      return entrants()
          .map(
              entrant ->
                  entrant.contender((cells, setting) -> new GroupSumsTrial(cells, setting.size())))
          .toList();
    }
  }
}
