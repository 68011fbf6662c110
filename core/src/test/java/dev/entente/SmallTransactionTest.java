package dev.entente;

import static dev.entente.Stm.atomically;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.support.Cell;
import dev.entente.support.EachKind;
import dev.entente.support.Kind;
import dev.entente.support.Rejected;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

/** Transactions on either side of four variables, where the engine changes how it keeps its log. */
class SmallTransactionTest {
  private static final int MOST = 6;

  @EachKind
  void everyReadIsValidatedWhereverItFalls(Kind kind) {
    forEachPosition(
        kind,
        (cells, changed) -> {
          Staged staged = new Staged();
          Cell sum = Kind.LONG.cell();
          staged.atomically(
              tx -> {
                sum.set(tx, cells.stream().mapToLong(cell -> cell.get(tx)).sum());
                staged.duringFirstRun(rival -> changed.set(rival, 7));
              });
          assertThat(sum.peek()).isEqualTo(7);
        });
  }

  @EachKind
  void aCommitThatLosesHalfwayLeavesNoTrace(Kind kind) {
    forEachPosition(
        kind,
        (cells, changed) -> {
          Staged staged = new Staged();
          staged.atomically(
              tx -> {
                cells.forEach(cell -> cell.set(tx, cell.get(tx) + 1));
                staged.duringFirstRun(rival -> changed.set(rival, 7));
              });
          assertThat(staged.runs()).isEqualTo(2);
          cells.forEach(cell -> assertThat(cell.peek()).isEqualTo(cell == changed ? 8 : 1));
        });
  }

  @EachKind
  void noAttemptSeesHalfACommit(Kind kind) {
    forEachPosition(
        kind,
        (cells, changed) -> {
          Staged staged = new Staged();
          Cell mirror = kind.cell();
          List<Long> differences = new ArrayList<>();
          staged.atomically(
              tx -> {
                long sum = cells.stream().mapToLong(cell -> cell.get(tx)).sum();
                staged.duringFirstRun(
                    rival -> List.of(changed, mirror).forEach(cell -> cell.set(rival, 7)));
                differences.add(sum - mirror.get(tx));
              });
          assertThat(differences).containsExactly(0L);
        });
  }

  @EachKind
  void aLosersUnreadVariableGetsItsStampBack(Kind kind) {
    Cell left = kind.cell();
    Cell right = kind.cell();
    Cell signal = kind.cell();
    Staged loser = new Staged();
    TxnAction<RuntimeException> writeBlindAndLose =
        tx -> {
          if (signal.get(tx) == 0) {
            right.set(tx, 9);
            loser.meanwhile(rival -> signal.set(rival, 1));
          }
        };
    Staged reader = new Staged();
    List<Long> differences = new ArrayList<>();
    reader.atomically(
        tx -> {
          long first = left.get(tx);
          if (reader.runs() == 1) {
            reader.meanwhile(rival -> List.of(left, right).forEach(cell -> cell.set(rival, 7)));
            Worker.start(() -> loser.atomically(writeBlindAndLose)).join();
          }
          differences.add(first - right.get(tx));
        });
    assertThat(differences).containsExactly(0L);
  }

  @Test
  void blindAddsOutgrowTheShortLogWithoutARerunAndWakeAWaiter() {
    forEachPosition(
        Kind.LONG,
        (cells, watched) -> {
          Staged staged = new Staged();
          Worker waiter = new Staged().blockedIn(tx -> tx.check(watched.get(tx) == 12));
          staged.atomically(
              tx -> {
                cells.forEach(cell -> cell.add(tx, 1));
                staged.meanwhile(rival -> cells.forEach(cell -> cell.add(rival, 10)));
                cells.forEach(cell -> cell.add(tx, 1));
              });
          waiter.join();
          assertThat(staged.runs()).isOne();
          assertThat(cells).map(Cell::peek).containsOnly(12L);
        });
  }

  @EachKind
  void anExceptionLeavesNothingForTheThreadsNextTransaction(Kind kind) {
    forEachPosition(
        kind,
        (cells, next) -> {
          assertThatThrownBy(
                  () ->
                      atomically(
                          tx -> {
                            cells.forEach(cell -> cell.set(tx, 5));
                            throw new Rejected();
                          }))
              .isInstanceOf(Rejected.class);
          atomically(tx -> next.add(tx, 1));
          assertThat(cells.stream().mapToLong(Cell::peek).sum()).isOne();
        });
  }

  private static void forEachPosition(Kind kind, BiConsumer<List<Cell>, Cell> scenario) {
    for (int size = 1; size <= MOST; size++) {
      for (int position = 0; position < size; position++) {
        List<Cell> cells = kind.cells(size);
        scenario.accept(cells, cells.get(position));
      }
    }
  }
}
