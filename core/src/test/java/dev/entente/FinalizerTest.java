package dev.entente;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyWith;
import static dev.entente.Stm.irrevocably;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
import java.util.concurrent.atomic.AtomicLong;

class FinalizerTest {
  private final Staged staged = new Staged();

  @EachKind
  void itRunsOnceWithTheLastResultBeforeTheWritesShowAndTheHooksRun(Kind kind) {
    Cell cell = kind.cell();
    List<String> events = new ArrayList<>();
    long result =
        atomicallyWith(
            tx -> {
              long seen = cell.get(tx);
              if (seen == 0) {
                staged.meanwhile(rival -> cell.set(rival, 5));
              }
              cell.set(tx, seen + 1);
              tx.afterCommit(() -> events.add("hook sees " + cell.peek()));
              return seen + 1;
            },
            next -> events.add(next + " replaces " + cell.peek()));
    assertThat(result).isEqualTo(6);
    assertThat(events).containsExactly("6 replaces 5", "hook sees 6");
  }

  @EachKind
  void itWaitsForARetryAndItsCommitWakesWaiters(Kind kind) {
    Cell gate = kind.cell();
    AtomicInteger finalized = new AtomicInteger();
    Worker waiter = staged.blockedIn(tx -> tx.check(gate.get(tx) == 2));
    Worker finalizer =
        Worker.blockedIn(
            () ->
                atomicallyWith(
                    Held.returningNull(
                        tx -> {
                          tx.check(gate.get(tx) == 1);
                          gate.set(tx, 2);
                        }),
                    result -> finalized.incrementAndGet()));
    assertThat(finalized).hasValue(0);
    gate.commit(1);
    finalizer.join();
    waiter.join();
    assertThat(finalized).hasValue(1);
  }

  @EachKind
  void ifItThrowsTheTransactionHasNoEffect(Kind kind) {
    Cell read = kind.cell();
    Cell written = kind.cell();
    List<String> hooks = new ArrayList<>();
    Rejected failure = new Rejected();
    assertThatThrownBy(
            () ->
                atomicallyWith(
                    Held.returningNull(
                        tx -> {
                          written.set(tx, read.get(tx) + 1);
                          tx.afterCommit(() -> hooks.add("commit"));
                          tx.afterRollback(() -> hooks.add("rollback"));
                        }),
                    result -> {
                      throw failure;
                    }))
        .isSameAs(failure);
    assertThat(hooks).containsExactly("rollback");
    staged.meanwhile(tx -> List.of(read, written).forEach(cell -> cell.add(tx, 5)));
    assertThat(List.of(read.peek(), written.peek())).containsOnly(5L);
  }

  @EachScalar
  void nobodyCommitsToWhatItTestedOrDeferred(Kind kind) {
    Scalar cell = kind.scalar(0);
    Held.inFinalizer(tx -> cell.test(tx, value -> value >= 0)).holdsOff(() -> cell.commit(1));
    Held.inFinalizer(cell::defer).holdsOff(() -> cell.commit(2));
    assertThat(cell.peek()).isEqualTo(2);
  }

  @EachKind
  void nobodyCommitsToWhatItWrote(Kind kind) {
    Cell cell = kind.cell();
    Held.inFinalizer(tx -> cell.set(tx, 10)).holdsOff(() -> atomically(tx -> cell.add(tx, 1)));
    assertThat(cell.peek()).isEqualTo(11);
  }

  @EachScalar
  void itSeesDeferredResults(Kind kind) {
    Scalar cell = kind.scalar(1);
    List<Long> seen = new ArrayList<>();
    atomicallyWith(
        tx -> {
          cell.updateDeferred(tx, value -> value + 1);
          return cell.defer(tx);
        },
        next -> seen.add(next.result()));
    assertThat(seen).containsExactly(2L);
  }

  @EachKind
  void twoFinalizersShareAReadUntilBothHaveEnded(Kind kind) {
    Cell shared = kind.cell();
    Held first = Held.inFinalizer(tx -> kind.cell().set(tx, shared.get(tx)));
    Held second = Held.inFinalizer(tx -> kind.cell().set(tx, shared.get(tx)));
    first.close();
    second.holdsOff(() -> shared.commit(1));
    assertThat(shared.peek()).isOne();
  }

  @EachKind
  void aFinalizerOrIrrevocableBodyThatReadsAPendingWriteComesAfterIt(Kind kind) {
    Cell cell = kind.cell();
    Held.inFinalizer(tx -> cell.set(tx, 1))
        .holdsOff(() -> atomicallyWith(cell::get, seen -> assertThat(seen).isOne()));
    Held.inFinalizer(tx -> cell.set(tx, 2))
        .holdsOff(() -> irrevocably(tx -> assertThat(cell.get(tx)).isEqualTo(2)));
  }

  @EachKind
  void crossedFinalizersRunInTheOrderOfTheirCommits(Kind kind) {
    List<Cell> pair = List.of(kind.cell(), kind.cell());
    AtomicLong ledger = new AtomicLong();
    Worker.inParallel(
        4,
        thread -> {
          TxnFunction<Long, RuntimeException> raise =
              tx -> {
                long raised = Math.max(pair.get(0).get(tx), pair.get(1).get(tx)) + 1;
                pair.get(thread % 2).set(tx, raised);
                return raised;
              };
          for (int i = 0; i < 1000; i++) {
            atomicallyWith(raise, raised -> assertThat(ledger.incrementAndGet()).isEqualTo(raised));
          }
        });
    assertThat(ledger).hasValue(4000);
  }
}
