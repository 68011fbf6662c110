package dev.entente.support;

import static dev.entente.Stm.atomically;

import dev.entente.Stm;
import dev.entente.TLong;
import dev.entente.Transactor;
import dev.entente.Txn;
import dev.entente.TxnAction;
import dev.entente.engine.run.Probe;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A transaction whose runs are counted, and whose body may pause while another thread commits.
 *
 * <p>Every test that does either goes through this class, so that what it assumes about how a body
 * is run stands in one place. In the {@code hybrid} mode, the body runs outside the monitor.
 */
public final class Staged {
  private final Transactor transactor;
  private final AtomicInteger runs = new AtomicInteger();

  public Staged() {
    this(Stm.named("staged"));
  }

  public Staged(Transactor transactor) {
    this.transactor = transactor;
  }

  /** Runs the body as a transaction, and counts its runs. */
  public <X extends Exception> void atomically(TxnAction<X> body) throws X {
    transactor.atomically(
        tx -> {
          leaveMonitor(tx);
          runs.incrementAndGet();
          body.run(tx);
        });
  }

  /** Hands a direct attempt over, for a body that may pause. Call it before all else. */
  public static void leaveMonitor(Txn tx) {
    if (Probe.holdsMonitor()) {
      TLong throwaway = TLong.of(0);
      throwaway.get(tx);
      throwaway.defer(tx);
    }
  }

  /** Returns how many times a body has been started. */
  public int runs() {
    return runs.get();
  }

  /** Pauses the body while another thread commits {@code rival}. */
  public void meanwhile(TxnAction<RuntimeException> rival) {
    Worker.start(() -> Stm.atomically(rival)).join();
  }

  /** Pauses the body's first run, and no later one, while another thread commits {@code rival}. */
  public void duringFirstRun(TxnAction<RuntimeException> rival) {
    if (runs() == 1) {
      meanwhile(rival);
    }
  }

  /** Starts the body on another thread, and returns once that is parked. */
  public Worker blockedIn(TxnAction<RuntimeException> body) {
    return Worker.blockedIn(() -> atomically(body));
  }
}
