package dev.entente;

import static dev.entente.Stm.atomically;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.entente.support.Await;
import dev.entente.support.Cell;
import dev.entente.support.Held;
import dev.entente.support.Kind;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NeedlessWaitTest {
  private final Staged staged = new Staged();

  @Test
  void aBodyWithOnlyDeferredReadsIsNotRerunForItsPastHabits() {
    List<Cell> scanned = Kind.LONG.cells(32);
    TVar<Long> count = TVar.of(0L);
    Worker.start(
            () -> {
              IntStream.range(0, 200)
                  .forEach(i -> staged.atomically(tx -> scanned.forEach(cell -> cell.get(tx))));
              staged.atomically(tx -> count.updateDeferred(tx, value -> value + 1));
            })
        .join();
    assertThat(staged.runs()).isEqualTo(201);
  }

  /** Starves on {@code hot} until ranked, and then wants to write {@code pinned}. */
  private Worker starvedWriter(TLong hot, TLong pinned) {
    AtomicBoolean ranked = new AtomicBoolean();
    Worker starved =
        Worker.start(
            () ->
                staged.atomically(
                    tx -> {
                      hot.get(tx);
                      if (staged.runs() <= 8) {
                        staged.meanwhile(rival -> hot.add(rival, 1));
                        hot.get(tx);
                      }
                      pinned.add(tx, 1);
                      ranked.set(true);
                    }));
    Await.until("it is ranked", ranked::get);
    starved.awaitBlocked();
    return starved;
  }

  @Test
  void aWriterUnrelatedToAFinalizerIsNotHeldUpThroughAStarvedTransaction() {
    TLong hot = TLong.of(0);
    TLong pinned = TLong.of(0);
    Transactor patient = Stm.named("patient").withTimeout(Duration.ofSeconds(1));
    Held.inFinalizer(pinned::get)
        .during(
            () -> {
              starvedWriter(hot, pinned);
              patient.atomically(tx -> hot.add(tx, 1));
            });
  }

  @Test
  void anInterruptEndsAWaitThatLeadsToAFinalizer() {
    TLong hot = TLong.of(0);
    TLong pinned = TLong.of(0);
    Transactor patient = Stm.named("patient").withTimeout(Duration.ofSeconds(1));
    Held.inFinalizer(pinned::get)
        .during(
            () -> {
              starvedWriter(hot, pinned);
              Thread.currentThread().interrupt();
              Throwable thrown = catchThrowable(() -> patient.atomically(tx -> hot.add(tx, 1)));
              Thread.interrupted();
              assertThat(thrown instanceof TxnTimeoutException)
                  .as("waited on in spite of the interrupt")
                  .isFalse();
            });
  }

  @Test
  void aFunctionWhoseExceptionTheBodyHandledDoesNotRunAgain() {
    TLong zero = TLong.of(0);
    atomically(
        tx -> {
          Deferred<Long> inverse = zero.defer(tx).map(value -> 1 / value);
          assertThatThrownBy(() -> inverse.get(tx)).isInstanceOf(ArithmeticException.class);
          zero.set(tx, 1);
        });
    assertThat(zero.peek()).isOne();
  }
}
