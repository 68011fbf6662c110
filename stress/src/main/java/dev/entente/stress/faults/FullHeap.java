package dev.entente.stress.faults;

import dev.entente.stress.support.Deadline;
import java.util.Arrays;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Fills the heap, all but a random slack, from a callback of a payment. Whatever allocates next
 * fails: the body, a growing log or the commit.
 */
public final class FullHeap {
  private static final int[] BALLAST_BYTES = {1 << 16, 1 << 10, 0};
  private static final int MAX_SLACK_BITS = 14;
  private static final int COLD_PAYMENTS = 6;

  private final Ledger ledger = Exhaustion.coldLedger();
  private final Random random;
  private final Runnable fill = this::fill;
  private final @Nullable Object[] ballast = new Object[1 << 14];
  private long errors;
  private long lateErrors;

  private FullHeap(long seed) {
    random = new Random(seed);
  }

  /** Returns a summary, or throws a violation. */
  public static String run(long seed, Deadline deadline) {
    return new FullHeap(seed).run(deadline);
  }

  private String run(Deadline deadline) {
    // An auditor would warm the engine up, so the first payments have none.
    long paid = 0;
    for (Payment payment : Exhaustion.shuffledPayments(random).subList(0, COLD_PAYMENTS)) {
      paid += succeeds(payment) ? 1 : 0;
    }
    try (Auditor auditor = new Auditor(ledger)) {
      auditor.audit(paid, COLD_PAYMENTS, "a full heap in a cold JVM");
      do {
        Payment payment = Payment.any(random);
        int least = succeeds(payment) ? 1 : 0;
        auditor.audit(least, ledger.hazard.bodyEnded ? 1 : 0, "a full heap in " + payment);
      } while (!deadline.hasPassed());
    }
    return "%,d calls out of memory, %,d of them after the body".formatted(errors, lateErrors);
  }

  private boolean succeeds(Payment payment) {
    Throwable thrown = null;
    ledger.hazard.arm(random.nextInt(3), fill);
    try {
      payment.make(ledger, Payment.NAMED);
    } catch (RuntimeException | Error e) {
      thrown = e;
    }
    Arrays.fill(ballast, null);
    ledger.hazard.disarm();
    Exhaustion.requireExpected(thrown, payment);
    if (thrown != null) {
      errors++;
      lateErrors += ledger.hazard.bodyEnded ? 1 : 0;
    }
    return thrown == null;
  }

  private void fill() {
    ballast[0] = new byte[random.nextInt(1 << random.nextInt(MAX_SLACK_BITS))];
    int next = 1;
    for (int bytes : BALLAST_BYTES) {
      try {
        for (; next < ballast.length; next++) {
          ballast[next] = new byte[bytes];
        }
      } catch (OutOfMemoryError expected) {
        // Smaller pieces may still fit.
      }
    }
    ballast[0] = null;
  }
}
