package dev.entente;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.entente.support.Staged;
import dev.entente.support.Worker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Bodies that catch {@code Throwable}, and with it the engine's own signals. */
class SwallowedSignalTest {
  private final Staged staged = new Staged();
  private final TLong source = TLong.of(0);
  private final TLong swallowed = TLong.of(0);

  /** What a careless body does with a signal. */
  enum Handling {
    DROP,
    WRAP,
    DROP_IN_NESTED_BLOCK,
    WRAP_IN_NESTED_BLOCK,
    DROP_AND_WRITE
  }

  @ParameterizedTest
  @EnumSource
  void anAttemptThatSwallowsAConflictNeverCommits(Handling handling) {
    TLong twin = TLong.of(0);
    staged.atomically(
        tx -> {
          long seen = source.get(tx);
          swallowed.add(tx, staged.runs() == 1 ? 1 : 0);
          staged.duringFirstRun(
              rival -> {
                source.set(rival, 1);
                twin.set(rival, 1);
              });
          mishandle(tx, handling, inner -> assertThat(twin.get(inner)).isEqualTo(seen));
        });
    assertThat(swallowed.peek()).isZero();
    assertThat(staged.runs()).isEqualTo(2);
  }

  @ParameterizedTest
  @EnumSource
  void anAttemptThatSwallowsARetryStillWaits(Handling handling) {
    Worker waiter =
        staged.blockedIn(
            tx -> {
              swallowed.add(tx, 1 - source.get(tx));
              mishandle(tx, handling, inner -> inner.check(source.get(inner) == 1));
            });
    atomically(tx -> source.set(tx, 1));
    waiter.join();
    assertThat(swallowed.peek()).isZero();
  }

  @ParameterizedTest
  @EnumSource
  void aBranchThatSwallowsARetryIsStillAbandoned(Handling handling) {
    String chosen =
        atomicallyGet(
            tx ->
                tx.orElse(
                    first -> {
                      swallowed.add(first, 1);
                      mishandle(first, handling, Txn::retry);
                      return "first";
                    },
                    second -> "second"));
    assertThat(chosen).isEqualTo("second");
    assertThat(swallowed.peek()).isZero();
  }

  @Test
  void aLaterChoiceDoesNotClearASwallowedRetry() {
    Worker waiter =
        staged.blockedIn(
            tx -> {
              swallowed.add(tx, 1 - source.get(tx));
              mishandle(tx, Handling.DROP, inner -> inner.check(source.get(inner) == 1));
              tx.orElse(Txn::retry, second -> "second");
            });
    atomically(tx -> source.set(tx, 1));
    waiter.join();
    assertThat(swallowed.peek()).isZero();
  }

  private void mishandle(Txn tx, Handling handling, TxnAction<RuntimeException> step) {
    switch (handling) {
      case DROP_IN_NESTED_BLOCK -> atomically(inner -> mishandle(inner, Handling.DROP, step));
      case WRAP_IN_NESTED_BLOCK -> atomically(inner -> mishandle(inner, Handling.WRAP, step));
      case DROP, WRAP, DROP_AND_WRITE -> {
        Throwable signal = catchThrowable(() -> step.run(tx));
        if (signal != null && handling == Handling.WRAP) {
          throw new IllegalArgumentException(signal);
        }
        if (signal != null && handling == Handling.DROP_AND_WRITE) {
          swallowed.add(tx, 1);
        }
      }
    }
  }
}
