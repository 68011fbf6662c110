package dev.entente.benchmarks.variables;

import dev.entente.benchmarks.harness.Trial;
import dev.entente.benchmarks.harness.Turn;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A job of the thesis. Its transactions are drawn in advance from one seed, so every contender does
 * the same work and the drawing is not timed.
 *
 * @param <C> the kind of cells
 * @param <T> the indices that describe one transaction
 */
abstract class ScriptedTrial<C extends Cells, T> implements Trial {
  private static final long SEED = 1;

  final C cells;
  final List<List<T>> scripts;

  /** Each attempt adds one, and each commit takes one away. */
  private final LongAdder reruns = new LongAdder();

  ScriptedTrial(Entrant.Factory<? extends C> factory, int reads, Function<Random, T> draw) {
    cells = factory.create(ThesisExperiment.CELLS, reruns::increment);
    Random random = new Random(SEED);
    int transactions = Math.max(1, ThesisExperiment.READS_PER_THREAD / reads);
    scripts =
        Stream.generate(
                () -> Stream.generate(() -> draw.apply(random)).limit(transactions).toList())
            .limit(ThesisExperiment.THREADS)
            .toList();
  }

  static int[] indices(Random random, int count) {
    return random.ints(count, 0, ThesisExperiment.CELLS).toArray();
  }

  abstract void run(T transaction);

  @Override
  public final long work(Turn turn) {
    return runScript(turn.thread());
  }

  final long runScript(int thread) {
    List<T> script = scripts.get(thread);
    for (T transaction : script) {
      run(transaction);
    }
    reruns.add(-script.size());
    return script.size();
  }

  @Override
  public final Map<String, Long> counters() {
    return Map.of("reruns", reruns.sum());
  }
}
