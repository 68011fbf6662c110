package dev.entente.stress.faults;

import dev.entente.stress.support.Threads;
import dev.entente.stress.support.Violation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** What running out of stack and running out of heap have in common. */
final class Exhaustion {
  private Exhaustion() {}

  /**
   * Returns a ledger in a JVM that has run just one, trivial transaction. All else is first used
   * with nothing to spare, and a class whose initializer fails then stays broken.
   */
  static Ledger coldLedger() {
    new Payment(Payment.Entry.ORDINARY, Ledger.Credit.ADD).make(new Ledger(), Payment.NAMED);
    Threads.pause(); // Initializes the last of the scenario's own classes.
    return new Ledger();
  }

  static List<Payment> shuffledPayments(Random random) {
    List<Payment> payments = new ArrayList<>(Payment.ALL);
    Collections.shuffle(payments, random);
    return payments;
  }

  /** Accepts the JVM's own error, which the JDK wraps if it strikes while a lambda is linked. */
  static void requireExpected(@Nullable Throwable thrown, Payment payment) {
    if (thrown != null && !isExpected(thrown)) {
      throw new Violation(payment + " threw something unforeseen", thrown);
    }
  }

  private static boolean isExpected(Throwable thrown) {
    Throwable cause = thrown instanceof InternalError ? thrown.getCause() : thrown;
    return cause instanceof StackOverflowError || cause instanceof OutOfMemoryError;
  }
}
