package dev.entente.examples.docs;

import static dev.entente.Stm.atomically;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.TLong;
import dev.entente.examples.Rehearsals;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * The samples of docs/checks.md. They also show that this JVM is in the mode that was asked for.
 */
class ChecksSamplesTest {
  private final TLong stock = TLong.of(10);
  private final Mailer mailer = new Mailer();

  private static final class Mailer {
    final List<String> sent = new ArrayList<>();

    void send(String message) {
      sent.add(message);
    }
  }

  @Test
  void aRehearsalRepeatsAnEffectBehindACall() {
    // sample
    atomically(
        tx -> {
          stock.add(tx, -1);
          mailer.send("sold"); // no check reports this
        });
    // end sample
    assertThat(mailer.sent).hasSize(1 + Rehearsals.PER_CALL);
    assertThat(stock.peek()).isEqualTo(9);
  }

  @Test
  void aRehearsalRunsTheRollbackHooksAndNotTheCommitHooks() {
    List<String> undone = new ArrayList<>();
    atomically(
        tx -> {
          tx.afterCommit(() -> mailer.send("sold"));
          tx.afterRollback(() -> undone.add("undone"));
        });
    assertThat(mailer.sent).containsExactly("sold");
    assertThat(undone).hasSize(Rehearsals.PER_CALL);
  }

  @Test
  void aRehearsalDoesNotRepeatAReusedBlock() {
    atomically(tx -> tx.reuse("key", block -> mailer.sent.add("sold")));
    assertThat(mailer.sent).containsExactly("sold");
  }
}
