package dev.entente.examples.docs;

import static dev.entente.Stm.atomically;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.TLong;
import org.junit.jupiter.api.Test;

/** The samples of README.md. {@link DocumentationTest} says how to add one. */
class ReadmeSamplesTest {
  @Test
  void aTransferMovesTheAmount() {
    // sample
    TLong from = TLong.of(100);
    TLong to = TLong.of(0);

    atomically(
        tx -> {
          tx.check(from.get(tx) >= 30); // waits until it holds
          from.add(tx, -30);
          to.add(tx, 30);
        });
    // end sample

    assertThat(from.peek()).isEqualTo(70);
    assertThat(to.peek()).isEqualTo(30);
  }
}
