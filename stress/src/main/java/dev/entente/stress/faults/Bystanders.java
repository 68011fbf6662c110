package dev.entente.stress.faults;

import dev.entente.Stm;
import dev.entente.TxnInterruptedException;
import dev.entente.stress.support.Deadline;
import dev.entente.stress.support.Threads;
import dev.entente.stress.support.Violation;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Two threads beside the victim of a fault: one sleeps until a payment, and one is a rival. */
final class Bystanders implements AutoCloseable {
  private final Ledger ledger;
  private final List<Thread> threads;
  private volatile long paymentsSeen;
  private volatile boolean closed;
  private volatile @Nullable Throwable failure;

  Bystanders(Ledger ledger) {
    this.ledger = ledger;
    threads = List.of(repeating(this::awaitPayment), repeating(this::compete));
    threads.forEach(Thread::start);
  }

  private Thread repeating(Runnable work) {
    return Threads.daemon(
        () -> {
          while (!closed && failure == null) {
            try {
              work.run();
            } catch (TxnInterruptedException | OutOfMemoryError expected) {
              // The first comes from close, and the second from sharing a heap with the victim.
            } catch (RuntimeException | Error e) {
              failure = e;
            }
          }
        });
  }

  private void awaitPayment() {
    paymentsSeen =
        Stm.atomicallyGet(
            tx -> {
              long payments = ledger.payments.get(tx);
              tx.check(payments != paymentsSeen);
              return payments;
            });
  }

  private void compete() {
    if (ThreadLocalRandom.current().nextInt(8) == 0) {
      Stm.snapshot(
          tx -> {
            Threads.pause();
            return ledger.audit(tx);
          });
    }
    Stm.atomically(tx -> ledger.noise.add(tx, 1));
    Threads.pause();
  }

  /** Returns once the sleeper has seen so many payments, with no further commit to wake it. */
  void awaitWakeUp(long payments) {
    Deadline deadline = Deadline.after(Threads.PATIENCE.dividedBy(2));
    while (paymentsSeen != payments && failure == null) {
      if (deadline.hasPassed()) {
        throw Threads.stuck("A waiter");
      }
      Threads.pause();
    }
    if (failure != null) {
      throw new Violation("A bystander failed", failure);
    }
  }

  @Override
  public void close() {
    closed = true;
    threads.forEach(Thread::interrupt);
  }
}
