package dev.entente;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.support.Held;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** The timeout of a transaction inside another counts only the waits that it causes. */
class NestedTimeoutTest {
  private static final Duration LIMIT = Duration.ofMillis(50);
  private static final Transactor INNER = Stm.named("inner").withTimeout(LIMIT);

  private final TLong never = TLong.of(0);
  private final AtomicLong firstStart = new AtomicLong();

  @Test
  void theOuterBodysOwnWaitDoesNotSpendIt() {
    assertTimesOutInFull(tx -> tx.retryFor(LIMIT.multipliedBy(2)));
  }

  @Test
  void norDoesTheWaitOfAnEarlierTransactionWithTheSameBody() {
    assertTimesOutInFull(
        tx -> {
          try {
            waitInVain(/* timed= */ false);
          } catch (TxnTimeoutException expected) {
            // The next one starts afresh.
          }
        });
  }

  @Test
  void aTransactionWhoseAlternativeSucceedsSpendsNothing() {
    String taken =
        atomicallyGet(
            tx -> {
              String branch =
                  tx.orElse(first -> waitInVain(/* timed= */ false), second -> "second");
              tx.retryFor(LIMIT.multipliedBy(2));
              return branch;
            });
    assertThat(taken).isEqualTo("second");
  }

  @Test
  void aReplayedBlockDoesNotHandItsAccountToALaterTransaction() {
    TLong step = TLong.of(0);
    Transactor patient = Stm.withTimeout(Duration.ofHours(1));
    Function<Long, TxnAction<RuntimeException>> awaitStep =
        least -> tx -> tx.check(step.get(tx) >= least);
    Staged staged = new Staged();
    Worker caller =
        Worker.blockedIn(
            () ->
                assertThatThrownBy(
                        () ->
                            staged.atomically(
                                tx -> {
                                  tx.reuse(
                                      "first",
                                      Held.returningNull(
                                          block -> patient.atomically(awaitStep.apply(1L))));
                                  tx.retryFor(LIMIT.multipliedBy(4));
                                  firstStart.compareAndSet(0, System.nanoTime());
                                  INNER.atomically(awaitStep.apply(2L));
                                }))
                    .isInstanceOf(TxnTimeoutException.class));
    atomically(tx -> tx.retryFor(LIMIT)); // Fills the first block's account.
    atomically(tx -> step.set(tx, 1));
    caller.join();
    assertThat(System.nanoTime() - firstStart.get()).isGreaterThanOrEqualTo(LIMIT.toNanos());
  }

  private void assertTimesOutInFull(TxnAction<RuntimeException> before) {
    assertThatThrownBy(
            () ->
                atomically(
                    tx -> {
                      before.run(tx);
                      waitInVain(/* timed= */ true);
                    }))
        .isInstanceOf(TxnTimeoutException.class);
    assertThat(System.nanoTime() - firstStart.get()).isGreaterThanOrEqualTo(LIMIT.toNanos());
  }

  private String waitInVain(boolean timed) {
    if (timed) {
      firstStart.compareAndSet(0, System.nanoTime());
    }
    return INNER.atomicallyGet(tx -> never.get(tx) == 1 ? "first" : tx.retry());
  }
}
