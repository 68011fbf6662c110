package dev.entente;

import static dev.entente.Stm.atomicallyWith;
import static dev.entente.Stm.irrevocably;
import static dev.entente.Stm.snapshot;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.engine.run.Probe;
import dev.entente.support.Held;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One transaction gets ahead of another at the worst moment. */
class OvertakingTest {
  private static final int CONFLICTS_BEFORE_RANK = 8;

  private final Staged staged = new Staged();
  private final TLong left = TLong.of(0);
  private final TLong right = TLong.of(0);

  @Test
  void aRankedAttemptNeverSeesHalfOfABetterOnesCommit() {
    TLong hot = TLong.of(0);
    TLong fresh = TLong.of(0);
    TxnAction<RuntimeException> raiseBoth =
        tx -> {
          left.add(tx, 1);
          right.add(tx, 1);
        };
    staged.atomically(
        tx -> {
          hot.set(tx, hot.get(tx));
          if (staged.runs() <= CONFLICTS_BEFORE_RANK) {
            staged.meanwhile(rival -> hot.add(rival, 1));
            return;
          }
          long seen = left.get(tx);
          if (staged.runs() == CONFLICTS_BEFORE_RANK + 1) {
            // Moving the view once makes the attempt trust its claim from then on.
            staged.meanwhile(rival -> fresh.add(rival, 1));
            fresh.get(tx);
            Worker.start(() -> irrevocably(Held.returningNull(raiseBoth))).join();
          }
          assertThat(right.get(tx)).isEqualTo(seen);
        });
    assertThat(staged.runs()).isEqualTo(CONFLICTS_BEFORE_RANK + 2);
  }

  @Test
  void aFinalizerDoesNotRunOnAValueThatAnotherIsAboutToReplace() {
    List<Long> finalized = new ArrayList<>();
    Held.inFinalizer(tx -> left.set(tx, 1))
        .holdsOff(() -> atomicallyWith(left::get, finalized::add));
    assertThat(finalized).containsExactly(1L);
  }

  @ParameterizedTest(name = "in the general logs: {0}")
  @ValueSource(booleans = {false, true})
  @DisabledIfSystemProperty(
      named = "entente.mode",
      matches = "coarse|hybrid",
      disabledReason = "nothing can overtake a commit inside the monitor")
  void aSnapshotThatSeesACommitSeesTheOneThatHadToComeBeforeIt(boolean logged) {
    AtomicReference<Held> reader = new AtomicReference<>();
    List<Long> seen = new ArrayList<>();
    Held.Task read =
        stop ->
            snapshot(
                tx -> {
                  stop.run();
                  return seen.addAll(List.of(left.get(tx), right.get(tx)));
                });
    staged.atomically(
        tx -> {
          if (logged) {
            tx.afterCommit(() -> {});
          }
          right.set(tx, left.get(tx) + 1);
          Probe.duringValidation(
              tx,
              () -> {
                staged.meanwhile(rival -> left.set(rival, 1));
                reader.set(Held.at(read));
              });
        });
    reader.get().close();
    assertThat(staged.runs()).isOne();
    assertThat(seen).containsExactly(1L, 1L);
  }
}
