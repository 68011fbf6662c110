package dev.entente;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.engine.run.Probe;
import dev.entente.support.Hybrid;
import dev.entente.support.Worker;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

@Hybrid
class InvariantRegistrationTest {
  /** A registration waits for commits in flight, and they need the monitor in order to end. */
  @Test
  void aRegistrationRunsOutsideTheMonitor() {
    TLong balance = TLong.of(0);
    List<Boolean> inMonitor = new CopyOnWriteArrayList<>();
    TxnFunction<Boolean, RuntimeException> holds =
        tx -> {
          inMonitor.add(Probe.holdsMonitor());
          return balance.get(tx) >= 0;
        };

    // A new thread tries every body directly.
    Worker.start(() -> Stm.invariant("solvent", holds).close()).join();

    assertThat(inMonitor).containsOnly(false);
  }
}
