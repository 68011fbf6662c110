package dev.entente;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.support.Staged;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** A body that retries, and whose reads have changed each time before it can fall asleep. */
class OvertakenWaitTest {
  private static final Duration LIMIT = Duration.ofMillis(10);

  /** Each run takes a millisecond or more, so this many outlast the limit a hundred times. */
  private static final int MAX_RUNS = 1000;

  private final TLong ticks = TLong.of(0);

  @Test
  void theTimeoutStillEndsTheCall() {
    Staged staged = new Staged(Stm.named("hasty").withTimeout(LIMIT));
    assertThatThrownBy(() -> overtake(staged, Txn::retry)).isInstanceOf(TxnTimeoutException.class);
  }

  @Test
  void retryForStillReturns() {
    Staged staged = new Staged();
    overtake(staged, tx -> tx.retryFor(LIMIT));
    assertThat(staged.runs()).isLessThan(MAX_RUNS);
  }

  @Test
  void anInterruptStillEndsTheCall() {
    TxnAction<RuntimeException> interruptedRetry =
        tx -> {
          Thread.currentThread().interrupt();
          tx.retry();
        };
    assertThatThrownBy(() -> overtake(new Staged(), interruptedRetry))
        .isInstanceOf(TxnInterruptedException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  private void overtake(Staged staged, TxnAction<RuntimeException> wait) {
    staged.atomically(
        tx -> {
          if (ticks.get(tx) < MAX_RUNS) {
            assertThat(Thread.interrupted())
                .as("an interrupt that the last wait ignored")
                .isFalse();
            staged.meanwhile(
                rival -> {
                  rival.retryFor(Duration.ofMillis(1));
                  ticks.add(rival, 1);
                });
            wait.run(tx);
          }
        });
  }
}
