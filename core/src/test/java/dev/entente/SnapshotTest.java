package dev.entente;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyWith;
import static dev.entente.Stm.irrevocably;
import static dev.entente.Stm.snapshot;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.support.Cell;
import dev.entente.support.EachKind;
import dev.entente.support.Garbage;
import dev.entente.support.Held;
import dev.entente.support.Kind;
import dev.entente.support.Rejected;
import dev.entente.support.Scalar;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SnapshotTest {
  private final Staged staged = new Staged();

  @EachKind
  void overlappingSnapshotsEachKeepTheirOwnStateAndHoldUpNoWriter(Kind kind) {
    List<Cell> cells = kind.cells(3);
    Held first = expecting(cells, 0L, 0L, 0L);
    cells.get(0).commit(1);
    Held second = expecting(cells, 1L, 0L, 0L);
    cells.get(0).commit(2);
    cells.get(1).commit(2);
    Held third = expecting(cells, 2L, 2L, 0L);
    second.close();
    cells.forEach(cell -> cell.commit(3));
    first.close();
    cells.forEach(cell -> cell.commit(4));
    third.close();
  }

  @EachKind
  void everyKindOfCommitLeavesTheOldValue(Kind kind) {
    List<Cell> cells = List.of(kind.cell(), kind.cell(), kind.cell(), Kind.VAR.cell());
    expecting(cells, 0L, 0L, 0L, 0L)
        .during(
            () -> {
              atomically(tx -> cells.get(0).add(tx, 1));
              irrevocably(Held.returningNull(tx -> cells.get(1).add(tx, 1)));
              atomicallyWith(Held.returningNull(tx -> cells.get(2).add(tx, 1)), result -> {});
              atomically(tx -> ((Scalar) cells.get(3)).updateDeferred(tx, value -> value + 1));
            });
    assertThat(cells).map(Cell::peek).containsOnly(1L);
  }

  @EachKind
  void aSnapshotOpenedDuringAFinalizerComesBeforeItsCommit(Kind kind) {
    Cell cell = kind.cell();
    Held finalizer = Held.inFinalizer(tx -> cell.set(tx, 1));
    expecting(List.of(cell), 0L).during(finalizer::close);
    assertThat(snapshot(cell::get)).isOne();
  }

  @EachKind
  void aLongScanUnderConstantWritesRunsOnceOnOneState(Kind kind) {
    List<Cell> cells = kind.cells(100_000);
    Random random = new Random(1);
    AtomicInteger runs = new AtomicInteger();
    Worker.whileRepeating(
        () ->
            atomically(
                tx -> {
                  cells.get(random.nextInt(cells.size())).add(tx, 1);
                  cells.get(random.nextInt(cells.size())).add(tx, -1);
                }),
        () ->
            IntStream.range(0, 3)
                .forEach(
                    i -> {
                      long sum =
                          snapshot(
                              tx -> {
                                runs.incrementAndGet();
                                return cells.stream().mapToLong(cell -> cell.get(tx)).sum();
                              });
                      assertThat(sum).isZero();
                    }));
    assertThat(runs).hasValue(3);
  }

  @Test
  void onlyTheFirstOldValueIsKeptAndOnlyUntilTheEnd() {
    TVar<Object> variable = TVar.of(new Object());
    WeakReference<Object> original = new WeakReference<>(variable.peek());
    Txn kept =
        snapshot(
            tx -> {
              staged.meanwhile(rival -> variable.set(rival, new Object()));
              WeakReference<Object> intermediate = new WeakReference<>(variable.peek());
              staged.meanwhile(rival -> variable.set(rival, "last"));
              Garbage.awaitCollected(intermediate);
              assertThat(original.refersTo(variable.get(tx))).isTrue();
              return tx;
            });
    Garbage.awaitCollected(original);
    assertThat(List.of(kept, variable.peek())).endsWith("last");
  }

  @Test
  void aSnapshotThatThrewKeepsNothingAfterwards() {
    TVar<Object> variable = TVar.of(new Object());
    WeakReference<Object> original = new WeakReference<>(variable.peek());
    assertThatThrownBy(
            () ->
                snapshot(
                    tx -> {
                      throw new Rejected();
                    }))
        .isInstanceOf(Rejected.class);
    atomically(tx -> variable.set(tx, "last"));
    Garbage.awaitCollected(original);
    assertThat(variable.peek()).isEqualTo("last");
  }

  /** Opens a snapshot that reads the cells only when it is let go. */
  private static Held expecting(List<Cell> cells, Long... values) {
    return Held.at(
        stop ->
            snapshot(
                tx -> {
                  stop.run();
                  return assertThat(cells).map(cell -> cell.get(tx)).containsExactly(values);
                }));
  }
}
