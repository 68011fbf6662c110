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
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** A rival tries to overwrite what the body has read during every one of its runs. */
class StarvationTest {
  /** The documented bound on reruns. */
  private static final int MAX_CONFLICTS = 24;

  private final Staged staged = new Staged();
  private final List<Worker> rivals = new ArrayList<>();

  @EachKind
  void aSlowUpdateCommitsWithinTheBoundWhileUnrelatedOnesGoOn(Kind kind) {
    Cell hot = kind.cell();
    Cell unrelated = kind.cell();
    staged.atomically(
        tx -> {
          long seen = hot.get(tx) + kind.cell().get(tx);
          holdsOffRival(hot);
          staged.meanwhile(other -> unrelated.add(other, 1));
          hot.set(tx, seen + 1000);
        });
    rivals.forEach(Worker::join);
    assertThat(staged.runs()).isLessThanOrEqualTo(MAX_CONFLICTS + 1);
    assertThat(hot.peek()).isEqualTo(1000 + rivals.size());
  }

  @EachKind
  void theBoundHoldsWhenEveryRunReadsSomethingElse(Kind kind) {
    Cell result = kind.cell();
    staged.atomically(
        tx -> {
          Cell fresh = kind.cell();
          result.set(tx, fresh.get(tx) + 1);
          holdsOffRival(fresh);
        });
    rivals.forEach(Worker::join);
    assertThat(staged.runs()).isLessThanOrEqualTo(MAX_CONFLICTS + 1);
    assertThat(result.peek()).isOne();
  }

  @EachKind
  void othersCanReadWhatAStarvedTransactionHolds(Kind kind) {
    Cell hot = kind.cell();
    starve(
        hot,
        tx -> {
          long committed = hot.peek();
          hot.set(tx, -1);
          staged.meanwhile(reader -> assertThat(hot.get(reader)).isEqualTo(committed));
        });
    rivals.forEach(Worker::join);
  }

  @EachKind
  void aStarvedTransactionThatThrowsLetsItsRivalGo(Kind kind) {
    Cell hot = kind.cell();
    assertThatThrownBy(
            () ->
                starve(
                    hot,
                    tx -> {
                      throw new Rejected();
                    }))
        .isInstanceOf(Rejected.class);
    rivals.forEach(Worker::join);
    assertThat(hot.peek()).isEqualTo(rivals.size());
  }

  @EachKind
  void aStarvedTransactionThatRetriesLetsItsRivalWakeIt(Kind kind) {
    Cell hot = kind.cell();
    AtomicBoolean retried = new AtomicBoolean();
    staged.atomically(
        tx -> {
          hot.set(tx, hot.get(tx));
          if (!retried.get() && holdsOffRival(hot)) {
            retried.set(true);
            tx.retry();
          }
        });
    rivals.forEach(Worker::join);
    assertThat(retried).isTrue();
    assertThat(hot.peek()).isEqualTo(rivals.size());
  }

  @EachKind
  void aTimeoutEndsTheWaitForAStarvedTransaction(Kind kind) {
    Cell hot = kind.cell();
    Transactor hasty = Stm.named("hasty").withTimeout(Duration.ofMillis(10));
    starve(
        hot,
        tx ->
            Worker.start(
                    () ->
                        assertThatThrownBy(() -> hasty.atomically(other -> hot.set(other, -1000)))
                            .isInstanceOf(TxnTimeoutException.class))
                .join());
    rivals.forEach(Worker::join);
    assertThat(hot.peek()).isEqualTo(rivals.size());
  }

  /** Loses to rivals until one is held off, and runs {@code then} in that attempt. */
  private <X extends Exception> void starve(Cell hot, TxnAction<X> then) throws X {
    AtomicBoolean reached = new AtomicBoolean();
    staged.atomically(
        tx -> {
          hot.set(tx, hot.get(tx));
          if (holdsOffRival(hot)) {
            reached.set(true);
            then.run(tx);
            hot.set(tx, hot.peek());
          }
        });
    assertThat(reached).isTrue();
  }

  /** Starts a rival that adds one, and returns whether it had to wait. */
  private boolean holdsOffRival(Cell cell) {
    Worker rival = Worker.start(() -> atomically(tx -> cell.add(tx, 1)));
    rivals.add(rival);
    return rival.blocks();
  }
}
