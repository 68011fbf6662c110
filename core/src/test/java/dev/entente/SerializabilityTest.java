package dev.entente;

import static dev.entente.Stm.atomically;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.support.Cell;
import dev.entente.support.EachKind;
import dev.entente.support.Kind;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.util.List;
import org.junit.jupiter.api.Test;

class SerializabilityTest {
  private static final int ROUNDS = 10_000;

  @EachKind
  void twoThatEachSetTheirFlagIfBothAreClearNeverBothDo(Kind kind) {
    Cell mine = kind.cell();
    Cell theirs = kind.cell();
    Staged staged = new Staged();
    staged.atomically(
        tx -> {
          claim(tx, mine, theirs);
          staged.duringFirstRun(rival -> claim(rival, theirs, mine));
        });
    assertThat(List.of(mine, theirs)).extracting(Cell::peek).containsExactly(0L, 1L);
  }

  @EachKind
  void racingClaimsNeverOverlap(Kind kind) {
    List<Cell> flags = List.of(kind.cell(), kind.cell());
    Worker.inParallel(
        2,
        me -> {
          Cell mine = flags.get(me);
          Cell theirs = flags.get(1 - me);
          for (int i = 0; i < ROUNDS; i++) {
            atomically(tx -> claim(tx, mine, theirs));
            atomically(
                tx -> {
                  assertThat(mine.get(tx) + theirs.get(tx)).isLessThan(2);
                  mine.set(tx, 0);
                });
          }
        });
  }

  @EachKind
  void crossedReadsAndWritesFinishInASerialOrder(Kind kind) {
    List<Cell> cells = List.of(kind.cell(), kind.cell());
    Worker.inParallel(
        2,
        me -> {
          Cell mine = cells.get(me);
          Cell theirs = cells.get(1 - me);
          for (int i = 0; i < ROUNDS; i++) {
            atomically(tx -> mine.set(tx, Math.max(mine.get(tx), theirs.get(tx)) + 1));
          }
        });
    assertThat(Math.max(cells.get(0).peek(), cells.get(1).peek())).isEqualTo(2 * ROUNDS);
  }

  @EachKind
  void addsInOppositeOrdersNeitherDeadlockNorGetLost(Kind kind) {
    List<Cell> cells = List.of(kind.cell(), kind.cell());
    Worker.inParallel(
        8,
        me -> {
          for (int i = 0; i < ROUNDS; i++) {
            atomically(
                tx -> {
                  cells.get(me % 2).add(tx, 1);
                  cells.get(1 - me % 2).add(tx, 1);
                });
          }
        });
    assertThat(cells).extracting(Cell::peek).containsOnly(8L * ROUNDS);
  }

  @EachKind
  void peekNeverSeesHalfACommit(Kind kind) {
    Cell first = kind.cell();
    Cell second = kind.cell();
    Worker.whileRepeating(
        () ->
            atomically(
                tx -> {
                  first.add(tx, 1);
                  second.add(tx, 1);
                }),
        () -> {
          while (first.peek() < ROUNDS) {
            long before = first.peek();
            long between = second.peek();
            long after = first.peek();
            assertThat(between).isBetween(before, after);
          }
        });
  }

  @Test
  void aCommitPublishesThePlainWritesBeforeIt() {
    int[] plain = new int[ROUNDS];
    TLong published = TLong.of(0);
    Worker writer =
        Worker.start(
            () -> {
              for (int i = 0; i < ROUNDS; i++) {
                plain[i] = 1;
                atomically(tx -> published.add(tx, 1));
              }
            });
    for (int i = 0; i < ROUNDS; i++) {
      int index = i;
      atomically(tx -> tx.check(published.get(tx) > index));
      assertThat(plain[index]).isOne();
    }
    writer.join();
  }

  private static void claim(Txn tx, Cell mine, Cell theirs) {
    if (mine.get(tx) == 0 && theirs.get(tx) == 0) {
      mine.set(tx, 1);
    }
  }
}
