package dev.entente.benchmarks.variables;

import dev.entente.benchmarks.harness.Copies;
import dev.entente.benchmarks.harness.Trial;
import dev.entente.benchmarks.harness.Turn;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/** One workload on one implementation's cells. */
final class CellsTrial implements Trial {
  private final Workload workload;
  private final int count;
  private final Cells cells;
  private final List<Cells> copies;

  CellsTrial(Workload workload, IntFunction<Cells> implementation, int threads) {
    this(workload, implementation, threads, 1);
  }

  CellsTrial(Workload workload, IntFunction<Cells> implementation, int threads, int bodies) {
    this.workload = workload;
    this.count = workload.cellCount(threads);
    this.cells = implementation.apply(count);
    this.copies = Copies.of(Cells.class, cells, bodies);
  }

  LongSupplier operation(int thread) {
    return workload.operation(
        copies.size() == 1 ? cells : new RotatingCells(copies), count, thread);
  }

  @Override
  public long work(Turn turn) {
    return turn.repeat(operation(turn.thread()));
  }

  @Override
  public Map<String, Long> counters() {
    return cells.counters();
  }

  @Override
  public void verify(long operations) {
    long expected = count * Cells.INITIAL + operations * workload.growth();
    long total = IntStream.range(0, count).mapToLong(i -> cells.sum(i, 1)).sum();
    if (total != expected) {
      throw new IllegalStateException("the cells total " + total + ", not " + expected);
    }
  }
}
