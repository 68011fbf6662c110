package dev.entente.stress.faults;

import dev.entente.Stm;
import dev.entente.stress.support.Threads;
import dev.entente.stress.support.Violation;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Checks a ledger after a fault: no commit is half applied, a waiter has woken, and no lock, claim
 * or turn is still held. It uses a thread of its own, to which the victim's locks are foreign.
 */
final class Auditor implements AutoCloseable {
  private final ExecutorService thread = Executors.newSingleThreadExecutor(Threads::daemon);
  private final Ledger ledger;
  private final Bystanders bystanders;
  private long payments;

  Auditor(Ledger ledger) {
    this.ledger = ledger;
    bystanders = new Bystanders(ledger);
  }

  /** Expects between {@code least} and {@code most} payments since the last audit. */
  void audit(long least, long most, String fault) {
    Threads.await(thread.submit(() -> check(least, most)), "The audit after " + fault);
  }

  private void check(long least, long most) {
    long found = Stm.atomicallyGet(ledger::audit);
    if (found < payments + least || found > payments + most) {
      throw new Violation(
          "%d payments took effect, not %d to %d".formatted(found - payments, least, most));
    }
    bystanders.awaitWakeUp(found);
    payments = found + Stm.irrevocably(ledger::payEveryWay);
    bystanders.awaitWakeUp(payments);
  }

  @Override
  public void close() {
    bystanders.close();
    thread.shutdownNow();
  }
}
