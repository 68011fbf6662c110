package dev.entente;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyWith;
import static dev.entente.Stm.snapshot;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.support.Cell;
import dev.entente.support.EachKind;
import dev.entente.support.Held;
import dev.entente.support.Kind;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** What others can do while a finalizer or an irrevocable body is busy with I/O. */
class SlowHolderTest {
  private final Staged staged = new Staged();

  @EachKind
  void othersReadTheOldValuesAndCommitElsewhere(Kind kind) {
    forEachHolder(
        kind,
        (held, read, written) ->
            held.during(
                () -> {
                  Cell unrelated = kind.cell();
                  atomically(tx -> unrelated.set(tx, read.get(tx) + written.get(tx) + 1));
                  atomicallyWith(
                      Held.returningNull(tx -> unrelated.add(tx, read.get(tx) + 1)), result -> {});
                  assertThat(snapshot(written::get)).isZero();
                  assertThat(written.peek()).isZero();
                  assertThat(unrelated.peek()).isEqualTo(2);
                }));
  }

  @EachKind
  void aWriterOfWhatItReadComesAfterIt(Kind kind) {
    forEachHolder(
        kind,
        (held, read, written) -> {
          held.holdsOff(() -> atomically(tx -> read.set(tx, written.get(tx) + 1)));
          assertThat(read.peek()).isEqualTo(101);
        });
  }

  @EachKind
  void aTimeoutOrAnInterruptEndsAWritersWait(Kind kind) {
    Transactor hasty = Stm.named("hasty").withTimeout(Duration.ofMillis(5));
    forEachHolder(
        kind,
        (held, read, written) -> {
          held.during(
              () -> {
                assertThatThrownBy(() -> hasty.atomically(tx -> read.set(tx, 1)))
                    .isInstanceOf(TxnTimeoutException.class);
                Worker writer =
                    Worker.blockedIn(
                        () -> {
                          assertThatThrownBy(() -> read.commit(2))
                              .isInstanceOf(TxnInterruptedException.class);
                          assertThat(Thread.interrupted()).isTrue();
                        });
                writer.thread().interrupt();
                writer.join();
              });
          assertThat(read.peek()).isZero();
        });
  }

  @EachKind
  void anUnrelatedStarvingTransactionStillCommits(Kind kind) {
    forEachHolder(
        kind,
        (held, read, written) ->
            held.during(
                () -> {
                  Cell hot = kind.cell();
                  List<Worker> rivals = new ArrayList<>();
                  staged.atomically(
                      tx -> {
                        hot.set(tx, hot.get(tx) + read.get(tx) + 1000);
                        Worker rival = Worker.start(() -> atomically(other -> hot.add(other, 1)));
                        rivals.add(rival);
                        rival.blocks();
                      });
                  rivals.forEach(Worker::join);
                  assertThat(rivals).hasSizeBetween(2, 25);
                  assertThat(hot.peek()).isEqualTo(1000 + rivals.size());
                }));
  }

  private interface Scenario {
    void run(Held held, Cell read, Cell written);
  }

  /** Runs the scenario beside each kind of holder, which has read one cell and set one to 100. */
  private static void forEachHolder(Kind kind, Scenario scenario) {
    for (boolean irrevocable : List.of(false, true)) {
      Cell read = kind.cell();
      Cell written = kind.cell();
      TxnAction<RuntimeException> body = tx -> written.set(tx, read.get(tx) + 100);
      scenario.run(
          irrevocable ? Held.irrevocablyAfter(body) : Held.inFinalizer(body), read, written);
      assertThat(written.peek()).isEqualTo(100);
    }
  }
}
