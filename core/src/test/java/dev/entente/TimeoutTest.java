package dev.entente;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Only lower bounds on time are asserted: a wait that never ends meets the test's own timeout. */
class TimeoutTest {
  private static final Duration SHORT = Duration.ofMillis(30);
  private static final Duration ENDLESS = Duration.ofSeconds(Long.MAX_VALUE);

  private final Transactor hasty = Stm.named("checkout").withTimeout(SHORT);
  private final TLong gate = TLong.of(0);
  private final TLong written = TLong.of(0);
  private final long start = System.nanoTime();

  @Test
  void aTimeoutNamesTheTransactionAndLeavesNoEffect() {
    assertThatThrownBy(
            () ->
                hasty.atomically(
                    tx -> {
                      written.add(tx, 1);
                      tx.check(gate.get(tx) > 0);
                    }))
        .isInstanceOf(TxnTimeoutException.class)
        .hasMessageContaining("checkout");
    assertThat(elapsed()).isGreaterThanOrEqualTo(SHORT);
    assertThat(written.peek()).isZero();
  }

  @Test
  void wakeUpsDoNotRestartTheTimeout() {
    whileGateTicks(
        () ->
            assertThatThrownBy(() -> hasty.atomically(tx -> tx.check(gate.get(tx) < 0)))
                .isInstanceOf(TxnTimeoutException.class));
  }

  @Test
  void aTimeoutDoesNotInterruptARunningBody() throws InterruptedException {
    hasty.atomically(
        tx -> {
          Thread.sleep(2 * SHORT.toMillis());
          written.add(tx, 1);
        });
    assertThat(written.peek()).isOne();
  }

  @Test
  void aTimeoutCutsALongerRetryForShort() {
    assertThatThrownBy(() -> hasty.atomically(tx -> tx.retryFor(Duration.ofDays(1))))
        .isInstanceOf(TxnTimeoutException.class);
  }

  @Test
  void aTimeoutBindsNeitherItsOriginNorTheThreadsNextCall() {
    Transactor patient = Stm.named("patient");
    patient.withTimeout(Duration.ofNanos(1)).atomically(tx -> written.add(tx, 1));
    patient.atomically(tx -> tx.retryFor(SHORT));
    assertThat(elapsed()).isGreaterThanOrEqualTo(SHORT);
  }

  @Test
  void aWaitWithAnEndlessLimitStillWakes() {
    Worker waiter =
        new Staged(Stm.named("patient").withTimeout(ENDLESS))
            .blockedIn(
                tx -> {
                  if (gate.get(tx) == 0) {
                    tx.retryFor(ENDLESS);
                  }
                  written.set(tx, gate.get(tx));
                });
    atomically(tx -> gate.set(tx, 5));
    waiter.join();
    assertThat(written.peek()).isEqualTo(5);
  }

  @Test
  void retryForReturnsAfterItsLimitAndTheBodyCommitsOnce() {
    atomically(
        tx -> {
          written.add(tx, 1 + gate.get(tx));
          tx.retryFor(SHORT);
        });
    assertThat(elapsed()).isGreaterThanOrEqualTo(SHORT);
    assertThat(written.peek()).isOne();
  }

  @Test
  void eachCallWaitsAfresh() {
    atomically(tx -> tx.retryFor(SHORT));
    atomically(tx -> tx.retryFor(SHORT));
    assertThat(elapsed()).isGreaterThanOrEqualTo(SHORT.multipliedBy(2));
  }

  @Test
  void wakeUpsDoNotRestartRetryFor() {
    whileGateTicks(
        () ->
            atomically(
                tx -> {
                  written.set(tx, gate.get(tx));
                  tx.retryFor(SHORT);
                }));
    assertThat(elapsed()).isGreaterThanOrEqualTo(SHORT);
  }

  @Test
  void retryForZeroReturnsAtOnce() {
    Staged staged = new Staged();
    staged.atomically(tx -> tx.retryFor(Duration.ZERO));
    assertThat(staged.runs()).isOne();
  }

  @Test
  void theShortestLimitAmongTheChoicesDecides() {
    List<TxnFunction<Duration, RuntimeException>> choices =
        List.of(after(ENDLESS), after(SHORT), after(Duration.ofDays(1)), Txn::retry);
    Duration chosen = atomicallyGet(tx -> tx.firstOf(choices));
    assertThat(chosen).isEqualTo(SHORT);
  }

  private static TxnFunction<Duration, RuntimeException> after(Duration limit) {
    return tx -> {
      tx.retryFor(limit);
      return limit;
    };
  }

  private void whileGateTicks(Runnable task) {
    Worker.whileRepeating(
        () ->
            atomically(
                tx -> {
                  tx.retryFor(Duration.ofMillis(1));
                  gate.add(tx, 1);
                }),
        task);
  }

  private Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - start);
  }
}
