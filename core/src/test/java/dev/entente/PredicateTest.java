package dev.entente;

import static dev.entente.Stm.atomically;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.support.Await;
import dev.entente.support.Cell;
import dev.entente.support.EachKind;
import dev.entente.support.EachScalar;
import dev.entente.support.Kind;
import dev.entente.support.Scalar;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PredicateTest {
  private final Staged staged = new Staged();

  @ParameterizedTest(name = "a rival leaves {0}: {1} runs, {2} left")
  @CsvSource({"5, 1, 4", "1, 1, 0", "0, 2, 0"})
  void aSaleConflictsOnlyWhenTheStockRunsOut(long leftByRival, int runs, long left) {
    TLong stock = TLong.of(10);
    staged.atomically(
        tx -> {
          if (stock.test(tx, value -> value > 0)) {
            stock.add(tx, -1);
          }
          staged.duringFirstRun(rival -> stock.set(rival, leftByRival));
        });
    assertThat(staged.runs()).isEqualTo(runs);
    assertThat(stock.peek()).isEqualTo(left);
  }

  @Test
  void aReadCatchesUpWithAPredicateWhoseVariableIsNewerStill() {
    TLong tested = TLong.of(1);
    TLong read = TLong.of(0);
    staged.atomically(
        tx -> {
          assertThat(tested.test(tx, value -> value > 0)).isTrue();
          staged.duringFirstRun(rival -> read.set(rival, 1));
          staged.duringFirstRun(rival -> tested.set(rival, 1 + read.get(rival)));
          assertThat(read.get(tx)).isOne();
        });
    assertThat(staged.runs()).isOne();
  }

  @EachScalar
  void racingSellersNeverOversellAndRerunOnlyAtTheEnd(Kind kind) {
    Scalar stock = kind.scalar(6000);
    TLong sold = TLong.of(0);
    Worker.inParallel(
        4,
        thread ->
            IntStream.range(0, 2000)
                .forEach(
                    i ->
                        staged.atomically(
                            tx -> {
                              if (stock.test(tx, value -> value > 0)) {
                                stock.updateDeferred(tx, value -> value - 1);
                                sold.add(tx, 1);
                              }
                            })));
    assertThat(List.of(stock.peek(), sold.peek())).containsExactly(0L, 6000L);
    assertThat(staged.runs()).isBetween(8000, 8003);
  }

  @Test
  void aQueueThatFillsAndEmptiesAgainAbortsNobodyWhoSawItEmpty() {
    TVar<List<String>> queue = TVar.of(List.of());
    TVar<Boolean> idle = TVar.of(false);
    staged.atomically(
        tx -> {
          idle.set(tx, queue.test(tx, List::isEmpty));
          staged.meanwhile(rival -> queue.set(rival, List.of("job")));
          staged.meanwhile(rival -> queue.set(rival, new ArrayList<>()));
        });
    assertThat(staged.runs()).isOne();
    assertThat(idle.peek()).isTrue();
  }

  @EachScalar
  void aWaiterIsRerunOnlyWhenTheAnswerHasChanged(Kind kind) {
    Scalar level = kind.scalar(0);
    AtomicLong lastAsked = new AtomicLong();
    Worker waiter =
        staged.blockedIn(
            tx ->
                tx.orElse(
                    first ->
                        level.test(
                                first,
                                value -> {
                                  lastAsked.set(value);
                                  return value >= 5;
                                })
                            ? true
                            : first.<Boolean>retry(),
                    Txn::retry));
    for (long next = 1; next <= 5; next++) {
      long value = next;
      level.commit(value);
      Await.until("the waiter has asked again", () -> lastAsked.get() == value);
    }
    waiter.join();
    assertThat(staged.runs()).isEqualTo(2);
  }

  @EachScalar
  void aWaitOnAnUnchangedAnswerTimesOut(Kind kind) {
    Scalar level = kind.scalar(0);
    Staged hasty = new Staged(Stm.named("hasty").withTimeout(Duration.ofMillis(20)));
    Worker.whileRepeating(
        () -> atomically(tx -> level.add(tx, 1)),
        () ->
            assertThatThrownBy(
                    () -> hasty.atomically(tx -> tx.check(level.test(tx, value -> value < 0))))
                .isInstanceOf(TxnTimeoutException.class));
    assertThat(hasty.runs()).isOne();
  }

  @EachKind
  void noLaterReadContradictsAnAnswer(Kind kind) {
    TLong asked = TLong.of(0);
    Cell mirror = kind.cell();
    List<Boolean> agreements = new ArrayList<>();
    staged.atomically(
        tx -> {
          boolean positive = asked.test(tx, value -> value > 0);
          staged.duringFirstRun(
              rival -> {
                asked.set(rival, 1);
                mirror.set(rival, 1);
              });
          agreements.add(positive == (mirror.get(tx) > 0));
        });
    assertThat(agreements).containsExactly(true);
  }

  @EachScalar
  void anAnswerInAnUndoneAlternativeStillCounts(Kind kind) {
    Scalar gate = kind.scalar(0);
    TVar<String> taken = TVar.of("");
    staged.atomically(
        tx -> {
          taken.set(
              tx,
              tx.orElse(
                  first -> gate.test(first, value -> value > 0) ? "first" : first.retry(),
                  second -> "second"));
          staged.duringFirstRun(rival -> gate.set(rival, 1));
        });
    assertThat(taken.peek()).isEqualTo("first");
  }

  @Test
  void theAnswerCoversTheAdditionsMadeBeforeIt() {
    TLong stock = TLong.of(5);
    TVar<Boolean> covered = TVar.of(null);
    staged.atomically(
        tx -> {
          stock.add(tx, -3);
          covered.set(tx, stock.test(tx, value -> value >= 0));
          staged.duringFirstRun(rival -> stock.set(rival, 2));
        });
    assertThat(covered.peek()).isFalse();
  }

  @EachScalar
  void aPredicateThatThrowsOnALaterValueThrowsInTheRerun(Kind kind) {
    Scalar divisor = kind.scalar(1);
    assertThatThrownBy(
            () ->
                staged.atomically(
                    tx -> {
                      divisor.set(tx, divisor.test(tx, value -> 10 / value > 0) ? 2 : 3);
                      staged.duringFirstRun(rival -> divisor.set(rival, 0));
                    }))
        .isInstanceOf(ArithmeticException.class);
    assertThat(staged.runs()).isEqualTo(2);
    assertThat(divisor.peek()).isZero();
  }
}
