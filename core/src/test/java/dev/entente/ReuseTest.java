package dev.entente;

import static dev.entente.Stm.atomically;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.support.Await;
import dev.entente.support.Cell;
import dev.entente.support.EachKind;
import dev.entente.support.EachScalar;
import dev.entente.support.Held;
import dev.entente.support.Kind;
import dev.entente.support.Rejected;
import dev.entente.support.Scalar;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReuseTest {
  private final Staged staged = new Staged();
  private final AtomicInteger blockRuns = new AtomicInteger();

  @EachKind
  void aBlockWhoseReadsStandHasItsResultWritesAndHooksReplayed(Kind kind) {
    Cell input = kind.cell();
    Cell output = kind.cell();
    List<String> hooks = new ArrayList<>();
    List<Object> results = new ArrayList<>();
    runTwice(
        tx ->
            results.add(
                counted(
                    tx,
                    "key",
                    block -> {
                      output.add(block, input.get(block) + 1);
                      block.afterCommit(() -> hooks.add("commit"));
                      block.afterRollback(() -> hooks.add("rollback"));
                      return new Object();
                    })),
        rival -> input.set(rival, 0));
    assertThat(blockRuns).hasValue(1);
    assertThat(results.get(1)).isSameAs(results.get(0));
    assertThat(output.peek()).isOne();
    assertThat(hooks).containsExactly("rollback", "commit");
  }

  @EachKind
  void onlyTheBlockWhoseReadHasChangedRunsAgain(Kind kind) {
    List<Cell> cells = kind.cells(3);
    runTwice(
        tx ->
            counted(
                tx,
                "all",
                outer -> {
                  for (int i = 0; i < cells.size(); i++) {
                    Cell cell = cells.get(i);
                    counted(
                        outer,
                        i,
                        Held.returningNull(inner -> cell.set(inner, cell.get(inner) + 1)));
                  }
                  return null;
                }),
        rival -> cells.get(1).set(rival, 10));
    assertThat(blockRuns).hasValue(4 + 2);
    assertThat(cells).map(Cell::peek).containsExactly(1L, 11L, 1L);
  }

  @EachKind
  void aReplayedReadStillConflicts(Kind kind) {
    Cell input = kind.cell();
    Cell output = kind.cell();
    staged.atomically(
        tx -> {
          output.set(tx, counted(tx, "key", input::get));
          if (staged.runs() <= 2) {
            staged.meanwhile(rival -> input.set(rival, staged.runs() - 1));
          }
        });
    assertThat(blockRuns).hasValue(2);
    assertThat(output.peek()).isOne();
  }

  @EachKind
  void aBlockRunsAgainIfTheBodyWroteSomethingElseForItToRead(Kind kind) {
    Cell cell = kind.cell();
    runTwice(
        tx -> {
          cell.set(tx, staged.runs());
          assertThat(counted(tx, "key", cell::get)).isEqualTo(staged.runs());
        },
        rival -> {});
  }

  @Test
  void neitherAnotherKeyNorAnotherCallIsReplayed() {
    runTwice(tx -> counted(tx, staged.runs(), block -> 0), rival -> {});
    atomically(tx -> counted(tx, 2, block -> 0));
    assertThat(blockRuns).hasValue(3);
  }

  @Test
  void aKeyUsedTwiceInOneAttemptRunsTwiceAndIsReplayedTwice() {
    TLong count = TLong.of(0);
    TxnFunction<Void, RuntimeException> increment =
        Held.returningNull(block -> count.add(block, 1));
    runTwice(
        tx -> {
          counted(tx, "key", increment);
          counted(tx, "key", increment);
        },
        rival -> count.add(rival, 10));
    assertThat(blockRuns).hasValue(2);
    assertThat(count.peek()).isEqualTo(12);
  }

  @EachKind
  void aBlockIsReplayedAfterAWaitAndItsReadsStillWake(Kind kind) {
    Cell inside = kind.cell();
    Cell outside = kind.cell();
    Worker waiter =
        staged.blockedIn(tx -> tx.check(counted(tx, "key", inside::get) + outside.get(tx) == 2));
    outside.commit(1);
    Await.until("the body has rerun", () -> staged.runs() == 2);
    waiter.awaitBlocked();
    assertThat(blockRuns).hasValue(1);
    inside.commit(1);
    waiter.join();
  }

  @EachKind
  void aBlockThatThrowsIsUndoneAndForgotten(Kind kind) {
    Cell cell = kind.cell();
    runTwice(
        tx ->
            assertThatThrownBy(
                    () ->
                        counted(
                            tx,
                            "key",
                            block -> {
                              cell.set(block, 1);
                              throw new Rejected();
                            }))
                .isInstanceOf(Rejected.class),
        rival -> {});
    assertThat(blockRuns).hasValue(2);
    assertThat(cell.peek()).isZero();
  }

  @EachScalar
  void answersAndDeferredValuesAreReplayedOnTheNewState(Kind kind) {
    Scalar cell = kind.scalar(1);
    AtomicReference<Deferred<Long>> result = new AtomicReference<>();
    runTwice(
        tx ->
            result.set(
                counted(
                    tx,
                    "key",
                    block -> {
                      block.check(cell.test(block, value -> value > 0));
                      cell.updateDeferred(block, value -> value * 2);
                      return cell.defer(block);
                    })),
        rival -> cell.set(rival, 4));
    assertThat(blockRuns).hasValue(1);
    assertThat(List.of(result.get().result(), cell.peek())).containsOnly(8L);
  }

  @Test
  void aKeyWhoseHashCodeThrowsChangesNothing() {
    TLong cell = TLong.of(0);
    Error failure = new StackOverflowError();
    Object key =
        new Object() {
          @Override
          public int hashCode() {
            throw failure;
          }
        };
    assertThatThrownBy(
            () ->
                atomically(
                    tx -> {
                      cell.set(tx, 1);
                      counted(tx, key, cell::get);
                    }))
        .isSameAs(failure);
    staged.meanwhile(rival -> cell.add(rival, 2));
    assertThat(cell.peek()).isEqualTo(2);
  }

  private <R, X extends Exception> R counted(Txn tx, Object key, TxnFunction<R, X> block) throws X {
    return tx.reuse(
        key,
        inner -> {
          blockRuns.incrementAndGet();
          return block.apply(inner);
        });
  }

  /** Runs the body, commits the rival, and makes the body lose to it. */
  private void runTwice(TxnAction<RuntimeException> body, TxnAction<RuntimeException> rival) {
    TLong tripwire = TLong.of(0);
    staged.atomically(
        tx -> {
          tripwire.set(tx, tripwire.get(tx));
          body.run(tx);
          staged.duringFirstRun(
              other -> {
                rival.run(other);
                tripwire.add(other, 1);
              });
        });
    assertThat(staged.runs()).isEqualTo(2);
  }

  @ParameterizedTest(name = "the rerun starts with the enclosing block: {0}")
  @ValueSource(booleans = {false, true})
  void twoUsesOfAKeyNeverShareAResultThoughOneIsInsideAReplayedBlock(boolean outerFirst) {
    TLong contested = TLong.of(0);
    TxnFunction<Object, RuntimeException> fresh = tx -> tx.reuse("inner", block -> new Object());
    Staged twice = new Staged();
    twice.atomically(
        tx -> {
          List<Object> results =
              outerFirst || twice.runs() == 1
                  ? List.of(tx.reuse("outer", fresh), fresh.apply(tx))
                  : List.of(fresh.apply(tx), tx.reuse("outer", fresh));
          assertThat(results).doesNotHaveDuplicates();
          contested.set(tx, contested.get(tx));
          twice.duringFirstRun(rival -> contested.add(rival, 1));
        });
    assertThat(twice.runs()).isEqualTo(2);
  }
}
