package dev.entente.benchmarks.variables;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Folger's {@code PerformanceTest}: each write is the sum of some cells, chosen at random. */
final class GroupSumsTrial extends ScriptedTrial<StmCells, int[][]> {
  private static final int READS = 100;

  GroupSumsTrial(Entrant.Factory<StmCells> factory, int writes) {
    super(factory, Math.max(READS, writes), random -> groups(random, writes));
  }

  private static int[][] groups(Random random, int writes) {
    int readsPerWrite = Math.max(1, READS / writes);
    return Stream.generate(() -> indices(random, readsPerWrite))
        .limit(writes)
        .toArray(int[][]::new);
  }

  @Override
  void run(int[][] groups) {
    cells.sumGroups(groups);
  }

  /** The state depends on the order of the commits, so this checks one more script, run alone. */
  @Override
  public void verify(long operations) {
    // Sums that wrap round can end as all zeros, on which any arithmetic would look right.
    cells.incrementAll(IntStream.range(0, ThesisExperiment.CELLS).toArray());
    long[] expected = values();
    for (int[][] groups : scripts.get(0)) {
      run(groups);
      for (int[] group : groups) {
        expected[group[0]] = Arrays.stream(group).mapToLong(index -> expected[index]).sum();
      }
    }
    if (!Arrays.equals(values(), expected)) {
      throw new IllegalStateException("the cells differ from the same sums on a plain array");
    }
  }

  private long[] values() {
    return IntStream.range(0, ThesisExperiment.CELLS).mapToLong(i -> cells.sum(i, 1)).toArray();
  }
}
