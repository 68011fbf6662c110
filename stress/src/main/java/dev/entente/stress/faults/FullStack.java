package dev.entente.stress.faults;

import dev.entente.stress.support.Deadline;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Starts each kind of payment at every depth from the stack's limit up to where it succeeds. */
public final class FullStack {
  private final Ledger ledger = Exhaustion.coldLedger();
  private long overflows;
  private long lateOverflows;

  // The state of one dive. It is in fields, because near the limit no method can be called.
  private int height;
  private boolean stopped;
  private boolean succeeded;
  private @Nullable Throwable unforeseen;

  private FullStack() {}

  /** Returns a summary, or throws a violation. */
  public static String run(long seed, Deadline deadline) {
    return new FullStack().run(new Random(seed), deadline);
  }

  private String run(Random random, Deadline deadline) {
    // An auditor would warm the engine up, so the first pass has none until its end.
    long dives = 0;
    for (Payment payment : Exhaustion.shuffledPayments(random)) {
      for (int from = 0; !dive(payment, from); from = height) {
        dives++;
      }
    }
    try (Auditor auditor = new Auditor(ledger)) {
      auditor.audit(Payment.ALL.size(), Payment.ALL.size() + dives, "overflows in a cold JVM");
      do {
        Payment payment = Payment.any(random);
        String what = "an overflow in " + payment;
        for (int from = 0; !dive(payment, from); from = height) {
          auditor.audit(0, 1, what);
        }
        auditor.audit(1, 1, what);
      } while (!deadline.hasPassed());
    }
    return "%,d overflows, %,d of them after the body".formatted(overflows, lateOverflows);
  }

  /**
   * Tries the payment at each height above the limit from the given one, until a body gets to its
   * end. Returns whether that call succeeded.
   */
  private boolean dive(Payment payment, int from) {
    height = 0;
    stopped = false;
    succeeded = false;
    ledger.hazard.arm(Integer.MAX_VALUE, () -> {});
    descend(payment, from);
    ledger.hazard.disarm();
    Exhaustion.requireExpected(unforeseen, payment);
    lateOverflows += succeeded ? 0 : 1;
    return succeeded;
  }

  @SuppressWarnings("InfiniteRecursion") // that is how it finds the limit
  private void descend(Payment payment, int from) {
    try {
      descend(payment, from);
    } catch (StackOverflowError limit) {
      height = 0;
    }
    if (stopped || height++ < from) {
      return;
    }
    try {
      payment.make(ledger, Payment.NAMED);
      succeeded = true;
    } catch (StackOverflowError expected) {
      overflows++;
    } catch (RuntimeException | Error e) {
      unforeseen = e;
    }
    stopped = succeeded || unforeseen != null || ledger.hazard.bodyEnded;
  }
}
