package dev.entente;

import static dev.entente.Stm.atomically;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Named.named;

import dev.entente.support.Worker;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class InterruptTest {
  private final TLong items = TLong.of(0);
  private final TLong taken = TLong.of(0);

  static Stream<Named<TxnAction<RuntimeException>>> waits() {
    TLong never = TLong.of(0);
    return Stream.of(
        named("retry", tx -> tx.check(never.get(tx) > 0)),
        named("retryFor", tx -> tx.retryFor(Duration.ofDays(1 + never.get(tx)))),
        named("retryFor with no reads", tx -> tx.retryFor(Duration.ofDays(1))));
  }

  @ParameterizedTest
  @MethodSource("waits")
  void anInterruptEndsTheWaitWithNoEffect(TxnAction<RuntimeException> wait) {
    Worker waiter = Worker.blockedIn(() -> assertInterrupted(wait));
    waiter.thread().interrupt();
    waiter.join();
  }

  @ParameterizedTest
  @MethodSource("waits")
  void anEarlierInterruptEndsTheWaitToo(TxnAction<RuntimeException> wait) {
    Worker.start(
            () -> {
              Thread.currentThread().interrupt();
              assertInterrupted(wait);
            })
        .join();
  }

  @Test
  void aTransactionThatNeedNotWaitIgnoresAnInterrupt() {
    Thread.currentThread().interrupt();
    atomically(tx -> items.add(tx, 1));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(items.peek()).isOne();
  }

  @Test
  void whenAnInterruptRacesWithAnItemExactlyOneSideHasIt() {
    for (int round = 0; round < 200; round++) {
      atomically(tx -> items.set(tx, 0));
      AtomicInteger received = new AtomicInteger();
      Worker taker = Worker.blockedIn(() -> received.set(takeUnlessInterrupted()));
      List<Runnable> racers =
          Arrays.asList(taker.thread()::interrupt, () -> atomically(tx -> items.add(tx, 1)));
      Collections.rotate(racers, round);
      racers.forEach(Runnable::run);
      taker.join();
      assertThat(received.get() + items.peek()).isOne();
    }
  }

  private int takeUnlessInterrupted() {
    try {
      atomically(
          tx -> {
            tx.check(items.get(tx) > 0);
            items.add(tx, -1);
          });
      return 1;
    } catch (TxnInterruptedException e) {
      return 0;
    }
  }

  private void assertInterrupted(TxnAction<RuntimeException> wait) {
    assertThatThrownBy(
            () ->
                atomically(
                    tx -> {
                      taken.add(tx, 1);
                      wait.run(tx);
                    }))
        .isInstanceOf(TxnInterruptedException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(taken.peek()).isZero();
  }
}
