package dev.entente.benchmarks.variables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.BitSet;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CellsTest {
  private static final int THREADS = 3;
  private static final int OPERATIONS = 500;

  @ParameterizedTest
  @EnumSource
  void everyCellEndsWithTheSumOfItsChanges(Implementation implementation) throws Exception {
    for (Workload workload : Workload.values()) {
      int count = workload.cellCount(THREADS);
      Ledger ledger = new Ledger(implementation.create(count), count);
      CellsTrial trial = new CellsTrial(workload, unused -> ledger, THREADS);

      together(thread -> repeat(trial.operation(thread), OPERATIONS));

      assertThat(IntStream.range(0, count).filter(ledger::disagrees)).as("%s", workload).isEmpty();
      trial.verify(THREADS * OPERATIONS);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aSumNeverSeesHalfAnOperation(Implementation implementation) throws Exception {
    Cells cells = implementation.create(4);
    together(
        thread -> {
          for (int i = 0; i < 10 * OPERATIONS; i++) {
            switch (thread) {
              case 0 -> cells.transfer(i % 4, i % 3);
              case 1 -> cells.incrementAll(new int[] {3, 0, 2, 0});
              default -> assertThat(cells.sum(0, 4) % 4).isZero();
            }
          }
        });
  }

  @Test
  void eightThreadsShareNoCellInTheDisjointWorkload() {
    int count = Workload.DISJOINT.cellCount(8);
    BitSet taken = new BitSet();
    for (int thread = 0; thread < 8; thread++) {
      Ledger ledger = new Ledger(new OneLockCells(count), count);
      repeat(Workload.DISJOINT.operation(ledger, count, thread), OPERATIONS);
      List<Integer> changed =
          IntStream.range(0, count).filter(i -> ledger.changes.get(i) != 0).boxed().toList();
      assertThat(changed).isNotEmpty().noneMatch(taken::get);
      changed.forEach(taken::set);
    }
  }

  @Test
  void theFinalCheckNoticesALostOperation() {
    CellsTrial trial = new CellsTrial(Workload.STMTEST, OneLockCells::new, 1);
    repeat(trial.operation(0), 1);
    assertThatIllegalStateException()
        .isThrownBy(() -> trial.verify(2))
        .withMessage("the cells total 250, not 300");
  }

  private static void repeat(LongSupplier operation, int times) {
    for (int i = 0; i < times; i++) {
      var unused = operation.getAsLong();
    }
  }

  private static void together(IntConsumer work) throws Exception {
    CyclicBarrier start = new CyclicBarrier(THREADS);
    List<Callable<Integer>> tasks =
        IntStream.range(0, THREADS)
            .<Callable<Integer>>mapToObj(
                thread ->
                    () -> {
                      start.await();
                      work.accept(thread);
                      return thread;
                    })
            .toList();
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try {
      for (Future<Integer> task : pool.invokeAll(tasks)) {
        task.get();
      }
    } finally {
      pool.shutdownNow();
    }
  }

  /** Passes operations on, and keeps its own account of what they should have changed. */
  private static final class Ledger implements Cells {
    private final Cells cells;
    private final AtomicLongArray changes;

    Ledger(Cells cells, int count) {
      this.cells = cells;
      this.changes = new AtomicLongArray(count);
    }

    boolean disagrees(int index) {
      return cells.sum(index, 1) != INITIAL + changes.get(index);
    }

    @Override
    public void transfer(int from, int to) {
      changes.decrementAndGet(from);
      changes.incrementAndGet(to);
      cells.transfer(from, to);
    }

    @Override
    public long sum(int first, int count) {
      return cells.sum(first, count);
    }

    @Override
    public void incrementAll(int[] indices) {
      IntStream.of(indices).forEach(changes::incrementAndGet);
      cells.incrementAll(indices);
    }
  }
}
