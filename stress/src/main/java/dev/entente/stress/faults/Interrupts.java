package dev.entente.stress.faults;

import dev.entente.Stm;
import dev.entente.Transactor;
import dev.entente.TxnInterruptedException;
import dev.entente.TxnTimeoutException;
import dev.entente.stress.support.Deadline;
import dev.entente.stress.support.Threads;
import dev.entente.stress.support.Violation;
import dev.entente.sync.TSemaphore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.LongAdder;

/**
 * Interrupts and times out threads that pay and that queue for permits. A call that ends so must
 * have no effect, and must not swallow a wake-up that another thread needs.
 */
public final class Interrupts {
  private static final int THREADS = 5;
  private static final int PERMITS = 2;
  private static final int PAYMENTS_PER_THREAD = 40;

  private final Ledger ledger = new Ledger();
  private final TSemaphore permits = TSemaphore.of(PERMITS);
  private final LongAdder interrupts = new LongAdder();
  private final LongAdder timeouts = new LongAdder();

  private Interrupts() {}

  /** Returns a summary, or throws a violation. */
  public static String run(long seed, Deadline deadline) {
    return new Interrupts().run(new SplittableRandom(seed), deadline);
  }

  private String run(SplittableRandom random, Deadline deadline) {
    try (Auditor auditor = new Auditor(ledger)) {
      do {
        long paid = round(random);
        auditor.audit(paid, paid, "interrupts and timeouts");
        int available = Stm.atomicallyGet(permits::available);
        if (available != PERMITS) {
          throw new Violation(available + " of " + PERMITS + " permits are left");
        }
      } while (!deadline.hasPassed());
    }
    return "%,d calls interrupted, %,d timed out".formatted(interrupts.sum(), timeouts.sum());
  }

  /** The interrupts stop before the threads do, so that they cannot hide a lost wake-up. */
  private long round(SplittableRandom random) {
    List<FutureTask<Long>> tasks = new ArrayList<>();
    for (int i = 0; i < THREADS; i++) {
      SplittableRandom own = random.split();
      tasks.add(new FutureTask<>(() -> work(own)));
    }
    List<Thread> threads = tasks.stream().map(Threads::daemon).toList();
    threads.forEach(Thread::start);
    for (int left = random.nextInt(4 * PAYMENTS_PER_THREAD); left > 0; left--) {
      threads.get(random.nextInt(THREADS)).interrupt();
      Threads.pause();
    }
    return tasks.stream().mapToLong(task -> Threads.await(task, "An interrupted thread")).sum();
  }

  private long work(SplittableRandom random) {
    long paid = 0;
    for (int i = 0; i < PAYMENTS_PER_THREAD; i++) {
      Transactor transactor =
          random.nextBoolean()
              ? Payment.NAMED
              : Payment.NAMED.withTimeout(Duration.ofNanos(random.nextInt(200_000)));
      if (completes(() -> transactor.atomically(permits::acquire))) {
        paid += completes(() -> Payment.any(random).make(ledger, transactor)) ? 1 : 0;
        while (!completes(() -> transactor.atomically(permits::release))) {
          Threads.pause();
        }
      }
    }
    return paid;
  }

  private boolean completes(Runnable call) {
    try {
      call.run();
      return true;
    } catch (TxnTimeoutException e) {
      timeouts.increment();
    } catch (TxnInterruptedException e) {
      if (!Thread.interrupted()) {
        throw new Violation("An interrupted call cleared the flag", e);
      }
      interrupts.increment();
    }
    return false;
  }
}
