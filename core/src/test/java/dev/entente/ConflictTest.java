package dev.entente;

import static dev.entente.Stm.atomically;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.support.Cell;
import dev.entente.support.EachKind;
import dev.entente.support.Kind;
import dev.entente.support.Rejected;
import dev.entente.support.Staged;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Which commits make a running body start again, and which do not. */
class ConflictTest {
  private final Staged staged = new Staged();

  @EachKind
  void anUpdateIsNotLost(Kind kind) {
    Cell cell = kind.cell();
    staged.atomically(
        tx -> {
          long seen = cell.get(tx);
          staged.duringFirstRun(rival -> cell.set(rival, 10));
          cell.set(tx, seen + 1);
        });
    assertThat(cell.peek()).isEqualTo(11);
    assertThat(staged.runs()).isEqualTo(2);
  }

  @EachKind
  void unrelatedCommitsNeitherWaitNorCauseARerun(Kind kind) {
    Cell mine = kind.cell();
    Cell theirs = kind.cell();
    staged.atomically(
        tx -> {
          mine.set(tx, mine.get(tx) + 1);
          staged.meanwhile(rival -> theirs.add(rival, 1));
        });
    assertThat(staged.runs()).isOne();
  }

  @EachKind
  void aValueCommittedAfterTheStartIsReadWithoutARerun(Kind kind) {
    Cell early = kind.cell();
    Cell late = kind.cell();
    staged.atomically(
        tx -> {
          early.add(tx, early.get(tx) + 1);
          staged.duringFirstRun(rival -> late.set(rival, 5));
          assertThat(late.get(tx)).isEqualTo(5);
        });
    assertThat(staged.runs()).isOne();
  }

  @EachKind
  void aPeekIsNoPartOfTheTransaction(Kind kind) {
    Cell peeked = kind.cell();
    Cell copy = kind.cell();
    staged.atomically(
        tx -> {
          copy.set(tx, peeked.peek());
          staged.duringFirstRun(rival -> peeked.set(rival, 5));
        });
    assertThat(copy.peek()).isZero();
  }

  @ParameterizedTest
  @EnumSource(names = {"ARRAY", "LONG_ARRAY"})
  void differentChunksOfAnArrayDoNotConflict(Kind kind) {
    List<Cell> cells = kind.cells(64);
    staged.atomically(
        tx -> {
          cells.get(31).set(tx, cells.get(31).get(tx) + 1);
          staged.meanwhile(rival -> cells.get(32).add(rival, 1));
        });
    assertThat(staged.runs()).isOne();
  }

  @EachKind
  void aCommitKeepsARivalsWriteToTheNeighbour(Kind kind) {
    List<Cell> cells = kind.cells(2);
    staged.atomically(
        tx -> {
          cells.get(0).set(tx, 1);
          staged.duringFirstRun(rival -> cells.get(1).set(rival, 2));
        });
    assertThat(cells).extracting(Cell::peek).containsExactly(1L, 2L);
  }

  @ParameterizedTest
  @EnumSource(names = {"LONG", "LONG_ARRAY"})
  void anAddDoesNotConflict(Kind kind) {
    Cell cell = kind.cell();
    staged.atomically(
        tx -> {
          cell.add(tx, 1);
          staged.duringFirstRun(rival -> cell.set(rival, 10));
        });
    assertThat(cell.peek()).isEqualTo(11);
    assertThat(staged.runs()).isOne();
  }

  @EachKind
  void anAddConflictsOnceTheBodyHasReadTheValue(Kind kind) {
    Cell cell = kind.cell();
    Cell copy = kind.cell();
    staged.atomically(
        tx -> {
          cell.add(tx, 1);
          copy.set(tx, cell.get(tx));
          staged.duringFirstRun(rival -> cell.set(rival, 10));
        });
    assertThat(List.of(cell, copy)).extracting(Cell::peek).containsOnly(11L);
  }

  @EachKind
  void whatAnAbandonedBranchReadStillCounts(Kind kind) {
    Cell gate = kind.cell();
    Cell choice = kind.cell();
    staged.atomically(
        tx -> {
          choice.set(
              tx, tx.orElse(first -> gate.get(first) > 0 ? 1L : first.<Long>retry(), second -> 2L));
          staged.duringFirstRun(rival -> gate.set(rival, 1));
        });
    assertThat(choice.peek()).isOne();
  }

  @EachKind
  void whatAFailedNestedBlockReadStillCounts(Kind kind) {
    Cell source = kind.cell();
    Cell copy = kind.cell();
    staged.atomically(
        tx -> {
          AtomicLong seen = new AtomicLong();
          try {
            atomically(
                inner -> {
                  seen.set(source.get(inner));
                  throw new Rejected();
                });
          } catch (Rejected e) {
            copy.set(tx, seen.get());
          }
          staged.duringFirstRun(rival -> source.set(rival, 5));
        });
    assertThat(copy.peek()).isEqualTo(5);
  }
}
