package dev.entente.stress.stores;

import static dev.entente.Stm.atomically;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.store.Store;
import dev.entente.stress.support.Violation;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The check that follows each crash can fail. */
@Timeout(60)
class ClaimsTest {
  @TempDir Path folder;

  private final Claims claims = new Claims();

  @Test
  void aLostStepIsAViolation() {
    try (Store store = Store.open(folder)) {
      Lanes lanes = new Lanes(store);
      atomically(tx -> lanes.advance(tx, 2));
    }
    claims.hear("given 2 1 its writer");
    claims.check(folder, "here");

    claims.hear("given 2 2 a reader");

    assertThatThrownBy(() -> claims.check(folder, "here"))
        .isInstanceOf(Violation.class)
        .hasMessage("Step 2 of lane 2 was given to a reader, but the store here ends at step 1");
  }

  @Test
  void halfAStepIsAViolation() {
    try (Store store = Store.open(folder)) {
      Lanes lanes = new Lanes(store);
      atomically(tx -> lanes.advance(tx, 2));
      atomically(tx -> lanes.set.clear(tx));
    }

    assertThatThrownBy(() -> claims.check(folder, "here"))
        .isInstanceOf(Violation.class)
        .cause()
        .hasMessageContaining("\"set\" is [] and should be [2000000001]");
  }
}
