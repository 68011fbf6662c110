package dev.entente;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyWith;
import static dev.entente.Stm.irrevocably;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.support.Cell;
import dev.entente.support.EachKind;
import dev.entente.support.Held;
import dev.entente.support.Kind;
import dev.entente.support.Rejected;
import dev.entente.support.Scalar;
import dev.entente.support.Worker;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class IrrevocableTest {
  @EachKind
  void theBodyRunsOnceWhateverTheContention(Kind kind) {
    Cell first = kind.cell();
    Scalar second = Kind.LONG.scalar(0);
    AtomicInteger runs = new AtomicInteger();
    TxnAction<RuntimeException> raise =
        tx -> {
          long seen = first.get(tx);
          assertThat(second.test(tx, value -> value == seen)).isTrue();
          first.add(tx, 1);
          second.updateDeferred(tx, value -> value + 1);
        };
    Worker.inParallel(
        4,
        thread ->
            IntStream.range(0, 1000)
                .forEach(
                    i -> {
                      switch (thread) {
                        case 0 -> atomically(raise);
                        case 1 -> atomicallyWith(Held.returningNull(raise), result -> {});
                        default ->
                            irrevocably(
                                Held.returningNull(
                                    tx -> {
                                      runs.incrementAndGet();
                                      raise.run(tx);
                                    }));
                      }
                    }));
    assertThat(runs).hasValue(2000);
    assertThat(List.of(first.peek(), second.peek())).containsOnly(4000L);
  }

  @EachKind
  void anExceptionUndoesItsWritesAndEndsItsTurn(Kind kind) {
    Cell cell = kind.cell();
    assertThatThrownBy(
            () ->
                irrevocably(
                    tx -> {
                      cell.set(tx, cell.get(tx) + 1);
                      throw new Rejected();
                    }))
        .isInstanceOf(Rejected.class);
    Worker.start(() -> assertThat(irrevocably(cell::get)).isZero()).join();
  }

  @Test
  void aTurnThatIsGivenUpLetsNobodyJumpTheQueue() {
    TLong cell = TLong.of(0);
    Held held = Held.irrevocablyAfter(tx -> cell.set(tx, 1));
    Transactor hasty = Stm.named("hasty").withTimeout(Duration.ofMillis(5));
    assertThatThrownBy(() -> hasty.irrevocably(cell::get)).isInstanceOf(TxnTimeoutException.class);
    Worker interrupted =
        Worker.blockedIn(
            () ->
                assertThatThrownBy(() -> irrevocably(cell::get))
                    .isInstanceOf(TxnInterruptedException.class));
    interrupted.thread().interrupt();
    interrupted.join();
    held.holdsOff(() -> assertThat(irrevocably(cell::get)).isOne());
  }

  @EachKind
  void onceStartedNeitherATimeoutNorAnInterruptEndsIt(Kind kind) {
    Cell cell = kind.cell();
    Transactor hasty = Stm.named("hasty").withTimeout(Duration.ZERO);
    Held.inFinalizer(cell::get)
        .holdsOff(
            () -> {
              hasty.irrevocably(
                  Held.returningNull(
                      tx -> {
                        Thread.currentThread().interrupt();
                        cell.add(tx, 1);
                      }));
              assertThat(Thread.interrupted()).isTrue();
            });
    assertThat(cell.peek()).isOne();
  }
}
