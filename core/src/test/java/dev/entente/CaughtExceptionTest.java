package dev.entente;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyWith;
import static dev.entente.support.Sneaky.sneak;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.collection.TMap;
import dev.entente.engine.kernel.Operations;
import dev.entente.support.Held;
import dev.entente.support.Rejected;
import dev.entente.support.Sneaky;
import dev.entente.support.Staged;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A body catches what an operation or a callback throws, and goes on. */
class CaughtExceptionTest {
  private final Staged staged = new Staged();
  private final TLong number = TLong.of(0);
  private final TLong witness = TLong.of(0);

  @Test
  void aDeferredFunctionsCheckedExceptionFailsTheCommitThatNeedsItsValue() {
    TVar<String> text = TVar.of("value");
    assertThatThrownBy(
            () ->
                atomically(
                    tx -> {
                      text.updateDeferred(tx, old -> sneak(new Rejected()));
                      assertThatThrownBy(() -> text.get(tx)).isInstanceOf(Rejected.class);
                    }))
        .isInstanceOf(Rejected.class);
    assertThat(text.peek()).isEqualTo("value");
  }

  @Test
  void theValueThatMadeAPredicateThrowCountsAsRead() {
    staged.atomically(
        tx -> {
          try {
            number.test(tx, n -> n != 0 || Sneaky.<Boolean, RuntimeException>sneak(new Rejected()));
          } catch (Exception e) {
            witness.set(tx, 1);
          }
          staged.duringFirstRun(rival -> number.set(rival, 1));
        });
    assertThat(witness.peek()).isZero();
  }

  @Test
  void soDoesOneThatChangesWhileThePredicateRuns() {
    staged.atomically(
        tx -> {
          try {
            number.test(
                tx,
                n -> {
                  staged.duringFirstRun(rival -> number.set(rival, 1));
                  return n != 0 || Sneaky.<Boolean, RuntimeException>sneak(new Rejected());
                });
          } catch (Exception e) {
            witness.set(tx, 1);
          }
        });
    assertThat(witness.peek()).isZero();
  }

  @Test
  void aPredicateThatThrowsWhenAskedAgainRerunsTheBody() {
    staged.atomically(
        tx -> {
          try {
            number.test(tx, n -> n == 0 || Sneaky.<Boolean, RuntimeException>sneak(new Rejected()));
            witness.set(tx, 1);
          } catch (Exception e) {
            witness.set(tx, 2);
          }
          staged.duringFirstRun(rival -> number.set(rival, 1));
        });
    assertThat(witness.peek()).isEqualTo(2);
  }

  @Test
  void theKeyThatMadeEqualsThrowCountsAsRead() {
    record Key(boolean hostile) {
      @Override
      public boolean equals(Object other) {
        return hostile ? sneak(new Rejected()) : other instanceof Key key && !key.hostile;
      }

      @Override
      public int hashCode() {
        return 0;
      }
    }
    TMap<Key, String> map = TMap.create();
    map.asMap().put(new Key(false), "present");
    staged.atomically(
        tx -> {
          try {
            map.get(tx, new Key(true));
          } catch (Exception e) {
            witness.set(tx, 1);
          }
          staged.duringFirstRun(map::clear);
        });
    assertThat(witness.peek()).isZero();
  }

  @Test
  void aDeferredValueOfTheWrongTypeFailsBeforeAnythingIsStored() {
    @SuppressWarnings("unchecked")
    TVar<Long> notALong = (TVar<Long>) (TVar<?>) TVar.of("seven");
    TxnAction<RuntimeException> body =
        tx -> {
          number.setDeferred(tx, notALong.defer(tx));
          witness.set(tx, 7);
        };
    assertThatThrownBy(() -> atomically(body)).isInstanceOf(ClassCastException.class);
    assertThatThrownBy(
            () -> atomicallyWith(Held.returningNull(body), none -> sneak(new Rejected())))
        .isInstanceOf(ClassCastException.class);
    assertThat(witness.peek()).isZero();
  }

  @Test
  void aKeysEqualsMayPeekAtWhatTheCommitWrites() {
    class Key {
      @Override
      public boolean equals(Object other) {
        return number.peek() < 0 || other == this;
      }

      @Override
      public int hashCode() {
        return 1;
      }
    }
    TMap<Key, String> map = TMap.create();
    map.asMap().put(new Key(), "a");
    atomically(
        tx -> {
          map.get(tx, new Key());
          number.add(tx, 1);
        });
    assertThat(number.peek()).isOne();
  }

  @ParameterizedTest(name = "then retries: {0}")
  @ValueSource(booleans = {false, true})
  void aTimeoutInTheMiddleOfAnOperationEndsTheCallThoughTheBodyCatchesIt(boolean retries) {
    TLong hot = TLong.of(0);
    Staged timed = new Staged(Stm.named("timed").withTimeout(Duration.ZERO));
    TxnAction<RuntimeException> body =
        tx -> {
          witness.set(tx, hot.get(tx) + 1);
          if (timed.runs() <= 8) { // Earns a rank, with which a read waits for a finalizer.
            timed.meanwhile(rival -> hot.add(rival, 1));
            return;
          }
          assertThatThrownBy(() -> number.get(tx)).isInstanceOf(TxnTimeoutException.class);
          tx.check(!retries);
        };
    Held.inFinalizer(tx -> number.set(tx, 1))
        .during(
            () ->
                assertThatThrownBy(() -> timed.atomically(body))
                    .isInstanceOf(TxnTimeoutException.class));
    assertThat(witness.peek()).isZero();
  }

  @Test
  void anOperationThatNeverEndedKeepsTheAttemptFromCommitting() {
    assertThatThrownBy(
            () ->
                atomically(
                    tx -> {
                      Operations.begin(tx);
                      witness.set(tx, 1);
                    }))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("halfway");
    assertThat(witness.peek()).isZero();
  }
}
