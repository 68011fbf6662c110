package dev.entente;

import static dev.entente.Stm.atomically;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.support.Cell;
import dev.entente.support.EachKind;
import dev.entente.support.Kind;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/** Bodies record what they see outside the transaction, where no rollback can hide it. */
class OpacityTest {
  private final AtomicInteger tornViews = new AtomicInteger();

  @EachKind
  void aCommitBetweenTwoReadsIsNotHalfSeen(Kind kind) {
    Cell left = kind.cell();
    Cell right = kind.cell();
    Staged staged = new Staged();
    staged.atomically(
        tx -> {
          long seen = left.get(tx);
          staged.duringFirstRun(rival -> incrementBoth(rival, left, right));
          expectEqual(seen, right.get(tx));
        });
    assertThat(tornViews).hasValue(0);
  }

  @EachKind
  void aSecondReadAgreesWithTheFirst(Kind kind) {
    Cell cell = kind.cell();
    Staged staged = new Staged();
    staged.atomically(
        tx -> {
          long seen = cell.get(tx);
          staged.duringFirstRun(rival -> cell.add(rival, 1));
          expectEqual(seen, cell.get(tx));
        });
    assertThat(tornViews).hasValue(0);
  }

  @EachKind
  void aReadAfterAnAddIsConsistentWithEarlierReads(Kind kind) {
    Cell left = kind.cell();
    Cell right = kind.cell();
    Staged staged = new Staged();
    staged.atomically(
        tx -> {
          long seen = left.get(tx);
          right.add(tx, 100);
          staged.duringFirstRun(rival -> incrementBoth(rival, left, right));
          expectEqual(seen + 100, right.get(tx));
        });
    assertThat(tornViews).hasValue(0);
  }

  @EachKind
  void successiveCommitsOfOneThreadAreToldApart(Kind kind) throws Exception {
    Cell left = kind.cell();
    Cell right = kind.cell();
    ExecutorService writer = Executors.newSingleThreadExecutor();
    Runnable increment = () -> atomically(tx -> incrementBoth(tx, left, right));
    Staged staged = new Staged();
    try {
      writer.submit(increment).get();
      staged.atomically(
          tx -> {
            long seen = left.get(tx);
            if (staged.runs() <= 3) {
              writer.submit(increment).get();
            }
            expectEqual(seen, right.get(tx));
          });
    } finally {
      writer.shutdown();
    }
    assertThat(tornViews).hasValue(0);
  }

  @EachKind
  void racingReadersAndWritersNeverSeeThePairDiffer(Kind kind) {
    Cell left = kind.cell();
    Cell right = kind.cell();
    Worker.inParallel(
        4,
        me -> {
          for (int i = 0; i < 20_000; i++) {
            boolean writes = i % 4 <= me;
            atomically(
                tx -> {
                  expectEqual(left.get(tx), right.get(tx));
                  if (writes) {
                    incrementBoth(tx, left, right);
                  }
                });
          }
        });
    assertThat(tornViews).hasValue(0);
    assertThat(left.peek()).isEqualTo(50_000);
  }

  @EachKind
  void aLongScanUnderConstantWritesEndsWithOneState(Kind kind) {
    List<Cell> cells = kind.cells(100_000);
    Random random = new Random(1);
    Worker.whileRepeating(
        () -> {
          Cell from = cells.get(random.nextInt(cells.size()));
          Cell to = cells.get(random.nextInt(cells.size()));
          atomically(
              tx -> {
                from.add(tx, -1);
                to.add(tx, 1);
              });
        },
        () ->
            atomically(tx -> expectEqual(0, cells.stream().mapToLong(cell -> cell.get(tx)).sum())));
    assertThat(tornViews).hasValue(0);
  }

  private void expectEqual(long one, long other) {
    if (one != other) {
      tornViews.incrementAndGet();
    }
  }

  private static void incrementBoth(Txn tx, Cell left, Cell right) {
    left.add(tx, 1);
    right.add(tx, 1);
  }
}
