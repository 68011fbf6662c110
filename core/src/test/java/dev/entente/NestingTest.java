package dev.entente;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.support.Cell;
import dev.entente.support.EachKind;
import dev.entente.support.Kind;
import dev.entente.support.Rejected;
import dev.entente.support.Staged;
import java.util.List;
import org.junit.jupiter.api.Test;

class NestingTest {
  @EachKind
  void anAbandonedBranchLeavesNoWrite(Kind kind) {
    List<Cell> cells = kind.cells(3);
    atomically(
        tx -> {
          cells.get(0).set(tx, 1);
          tx.orElse(
              first -> {
                cells.get(1).set(first, 1);
                return first.retry();
              },
              second -> {
                cells.get(2).set(second, 1);
                return null;
              });
        });
    assertThat(cells).extracting(Cell::peek).containsExactly(1L, 0L, 1L);
  }

  @EachKind
  void aCaughtExceptionUndoesOnlyTheInnerBlockAndRerunsNothing(Kind kind) {
    List<Cell> cells = kind.cells(3);
    Staged outer = new Staged();
    Staged inner = new Staged();
    outer.atomically(
        tx -> {
          cells.get(0).set(tx, 1);
          cells.get(1).add(tx, 2);
          assertThatThrownBy(
                  () ->
                      inner.atomically(
                          nested -> {
                            cells.forEach(cell -> cell.add(nested, 10));
                            cells.forEach(cell -> cell.set(nested, 100));
                            throw new Rejected();
                          }))
              .isInstanceOf(Rejected.class);
        });
    assertThat(cells).extracting(Cell::peek).containsExactly(1L, 2L, 0L);
    assertThat(List.of(outer.runs(), inner.runs())).containsOnly(1);
  }

  @EachKind
  void aFinishedInnerBlockIsUndoneWithTheOuterOne(Kind kind) {
    Cell cell = kind.cell();
    assertThatThrownBy(
            () ->
                atomically(
                    tx -> {
                      cell.commit(1);
                      assertThat(cell.get(tx)).isOne();
                      throw new Rejected();
                    }))
        .isInstanceOf(Rejected.class);
    assertThat(cell.peek()).isZero();
  }

  @Test
  void anExceptionInTheFirstBranchDoesNotTryTheSecond() {
    assertThatThrownBy(
            () ->
                atomicallyGet(
                    tx ->
                        tx.orElse(
                            first -> {
                              throw new Rejected();
                            },
                            second -> "second")))
        .isInstanceOf(Rejected.class);
  }

  @Test
  void firstOfTakesTheEarliestChoiceThatDoesNotRetry() {
    List<TxnFunction<String, RuntimeException>> choices =
        List.of(Txn::retry, tx -> "second", tx -> "third");
    String chosen = atomicallyGet(tx -> tx.firstOf(choices));
    assertThat(chosen).isEqualTo("second");
  }
}
