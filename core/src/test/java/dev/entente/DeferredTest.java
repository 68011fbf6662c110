package dev.entente;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.support.Cell;
import dev.entente.support.EachKind;
import dev.entente.support.EachScalar;
import dev.entente.support.Held;
import dev.entente.support.Kind;
import dev.entente.support.Scalar;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeferredTest {
  private static final int ROUNDS = 3000;

  private final Staged staged = new Staged();

  @EachScalar
  void aValueThatIsOnlyPassedAlongIsReadAtCommit(Kind kind) {
    Scalar source = kind.scalar(1);
    Scalar target = kind.scalar(0);
    staged.atomically(
        tx -> {
          target.setDeferred(tx, source.defer(tx));
          source.updateDeferred(tx, value -> value * 2);
          staged.meanwhile(rival -> source.set(rival, 5));
        });
    assertThat(staged.runs()).isOne();
    assertThat(List.of(source.peek(), target.peek())).containsExactly(10L, 5L);
  }

  @EachScalar
  void getMakesItAnOrdinaryReadFromThenOn(Kind kind) {
    Scalar source = kind.scalar(1);
    Scalar target = kind.scalar(0);
    List<Long> seen = new ArrayList<>();
    staged.atomically(
        tx -> {
          Deferred<Long> value = source.defer(tx);
          staged.duringFirstRun(rival -> source.set(rival, 2));
          seen.add(value.get(tx));
          staged.duringFirstRun(rival -> source.set(rival, 3));
          target.setDeferred(tx, value);
        });
    assertThat(seen).containsExactly(2L, 3L);
    assertThat(target.peek()).isEqualTo(3);
  }

  /** Each thread reads what the other writes, the shape that can deadlock or lose an update. */
  @EachScalar
  void crossedDeferredReadsAreSerialAndNeverRerun(Kind kind) {
    List<Scalar> pair = List.of(kind.scalar(0), kind.scalar(0));
    Worker.inParallel(
        4,
        thread -> {
          for (int i = 0; i < ROUNDS; i++) {
            staged.atomically(
                tx -> {
                  Deferred<Long> highest =
                      pair.get(0).defer(tx).combine(pair.get(1).defer(tx), Math::max);
                  pair.get(thread % 2).setDeferred(tx, highest.map(value -> value + 1));
                });
          }
        });
    assertThat(Math.max(pair.get(0).peek(), pair.get(1).peek())).isEqualTo(4 * ROUNDS);
    assertThat(staged.runs()).isEqualTo(4 * ROUNDS);
  }

  @EachScalar
  void functionsSeeOneStateWhileOthersSwap(Kind kind) {
    Scalar left = kind.scalar(1);
    Scalar right = kind.scalar(2);
    Worker.whileRepeating(
        () ->
            atomically(
                tx -> {
                  Deferred<Long> saved = left.defer(tx);
                  left.setDeferred(tx, right.defer(tx));
                  right.setDeferred(tx, saved);
                }),
        () ->
            IntStream.range(0, ROUNDS)
                .forEach(
                    i ->
                        staged.atomically(
                            tx -> {
                              Deferred<Long> first = left.defer(tx);
                              if (i % 2 == 0) {
                                left.setDeferred(tx, first);
                              }
                              first.combine(
                                  right.defer(tx), (a, b) -> assertThat(a + b).isEqualTo(3));
                            })));
    assertThat(staged.runs()).isEqualTo(ROUNDS);
  }

  @EachScalar
  void aValueUsedTwiceIsComputedOnce(Kind kind) {
    Scalar first = kind.scalar(1);
    Scalar second = kind.scalar(0);
    AtomicInteger calls = new AtomicInteger();
    Deferred<Long> shared =
        atomicallyGet(
            tx -> {
              Deferred<Long> value = first.defer(tx).map(old -> old + calls.incrementAndGet());
              first.setDeferred(tx, value);
              second.setDeferred(tx, value.combine(value, Long::sum));
              return value;
            });
    assertThat(List.of(shared.result(), first.peek(), second.peek())).containsExactly(2L, 2L, 4L);
    assertThat(calls).hasValue(1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLongChainNeedsNoDeepStack(boolean readInBody) {
    TVar<Integer> count = TVar.of(0);
    atomically(
        tx -> {
          IntStream.range(0, 100_000).forEach(i -> count.updateDeferred(tx, value -> value + 1));
          if (readInBody) {
            assertThat(count.get(tx)).isEqualTo(100_000);
          }
        });
    assertThat(count.peek()).isEqualTo(100_000);
  }

  @EachKind
  void aFunctionThatThrowsChangesNothingAndHoldsNothing(Kind kind) {
    Cell written = kind.cell();
    TVar<Long> updated = TVar.of(0L);
    Worker waiter = staged.blockedIn(tx -> tx.check(written.get(tx) == 7));
    Error failure = new StackOverflowError();
    assertThatThrownBy(
            () ->
                atomically(
                    tx -> {
                      written.set(tx, 1);
                      updated.updateDeferred(
                          tx,
                          value -> {
                            throw failure;
                          });
                    }))
        .isSameAs(failure);
    assertThat(written.peek()).isZero();
    staged.meanwhile(
        tx -> {
          written.set(tx, 7);
          updated.set(tx, 7L);
        });
    waiter.join();
  }

  @Test
  void nullIsADeferredValueOfATVarButNotOfATLong() {
    TVar<Long> absent = TVar.of(null);
    TVar<Long> boxed = TVar.of(1L);
    TLong unboxed = TLong.of(1);
    atomically(tx -> boxed.setDeferred(tx, absent.defer(tx)));
    assertThatThrownBy(
            () ->
                atomically(
                    tx -> {
                      boxed.set(tx, 2L);
                      unboxed.setDeferred(tx, absent.defer(tx));
                    }))
        .isInstanceOf(NullPointerException.class);
    assertThat(boxed.peek()).isNull();
    assertThat(unboxed.peek()).isOne();
  }

  @EachScalar
  void theFunctionsOfAnUndoneAlternativeNeverRun(Kind kind) {
    Scalar cell = kind.scalar(0);
    atomically(
        tx ->
            tx.orElse(
                first -> {
                  cell.updateDeferred(first, value -> 1 / value);
                  return first.retry();
                },
                Held.returningNull(second -> cell.updateDeferred(second, value -> value + 2))));
    assertThat(cell.peek()).isEqualTo(2);
  }

  @EachScalar
  void aDeferredWriteWakesATransactionThatForcedAValueAndRetried(Kind kind) {
    Scalar gate = kind.scalar(0);
    Scalar passes = kind.scalar(0);
    Worker waiter =
        staged.blockedIn(
            tx -> {
              passes.updateDeferred(tx, value -> value + 1);
              tx.check(gate.defer(tx).map(value -> value > 0).get(tx));
            });
    atomically(tx -> gate.updateDeferred(tx, value -> value + 1));
    waiter.join();
    assertThat(passes.peek()).isOne();
  }

  @EachScalar
  void aRunningFunctionHoldsUpWritersButNoReader(Kind kind) {
    Scalar cell = kind.scalar(1);
    Held held =
        Held.at(
            stop ->
                atomically(
                    tx ->
                        cell.updateDeferred(
                            tx,
                            value -> {
                              stop.run();
                              return value * 10;
                            })));
    staged.meanwhile(tx -> assertThat(cell.get(tx)).isOne());
    held.holdsOff(() -> atomically(tx -> cell.add(tx, 1)));
    assertThat(cell.peek()).isEqualTo(11);
  }

  @EachScalar
  void aCommittedValueIsAConstant(Kind kind) {
    Scalar cell = kind.scalar(1);
    Deferred<Long> old = atomicallyGet(cell::defer);
    cell.commit(5);
    atomically(tx -> cell.setDeferred(tx, old.combine(cell.defer(tx), Long::sum)));
    assertThat(cell.peek()).isEqualTo(6);
    assertThat(old.map(value -> -value).result()).isEqualTo(-1);
  }
}
