package dev.entente.stress.faults;

import dev.entente.stress.support.Deadline;
import dev.entente.stress.support.Planted;
import dev.entente.stress.support.Violation;
import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Throws checked and unchecked exceptions from each callback of each kind of payment in turn. */
public final class Callbacks {
  private final Ledger ledger = new Ledger();
  private final Set<Spot> untried = EnumSet.allOf(Spot.class);
  private long faults;

  private Callbacks() {}

  /** Goes through all payments at least once. Returns a summary, or throws a violation. */
  public static String run(long seed, Deadline deadline) {
    return new Callbacks().run(new Random(seed), deadline);
  }

  private String run(Random random, Deadline deadline) {
    try (Auditor auditor = new Auditor(ledger)) {
      do {
        for (Payment payment : Payment.ALL) {
          strikeEverySpot(payment, () -> anyUnchecked(random), auditor);
          strikeEverySpot(payment, Planted.Checked::new, auditor);
        }
      } while (!deadline.hasPassed());
    }
    if (!untried.isEmpty()) {
      throw new Violation("Nothing was thrown from " + untried);
    }
    return "%,d exceptions from %d kinds of callback".formatted(faults, Spot.values().length);
  }

  private void strikeEverySpot(Payment payment, Supplier<Throwable> faults, Auditor auditor) {
    int spots = 0;
    while (strike(payment, spots, faults.get(), auditor)) {
      spots++;
    }
  }

  private static Throwable anyUnchecked(Random random) {
    return switch (random.nextInt(4)) {
      case 0 -> new StackOverflowError("planted");
      case 1 -> new OutOfMemoryError("planted");
      default -> new Planted();
    };
  }

  /** Returns whether the payment came to that many spots. */
  private boolean strike(Payment payment, int spots, Throwable fault, Auditor auditor) {
    Throwable caught = attempt(payment, spots, fault);
    Spot spot = ledger.hazard.struck;
    String what = fault + " from " + spot + " in " + payment;
    // The engine also calls these two for itself, to validate and to reclaim a key's cell.
    boolean mayVanish = spot == null || spot == Spot.PREDICATE || spot == Spot.HASH_OR_EQUALS;
    // The body swallows this one, and a rerun does not meet it again.
    mayVanish |= spot == Spot.FORCED_FUNCTION;
    if (caught == null ? !mayVanish : !caught.equals(fault)) {
      throw new Violation(what + " did not reach the caller", caught);
    }
    // A rollback action of an undone branch runs after the commit, or else between two attempts.
    boolean mayCommit = spot == Spot.STRUCT || spot == Spot.AFTER_ROLLBACK;
    boolean mustCommit = caught == null || spot == Spot.AFTER_COMMIT;
    auditor.audit(mustCommit ? 1 : 0, mustCommit || mayCommit ? 1 : 0, what);
    if (spot != null) {
      untried.remove(spot);
      faults++;
    }
    return spot != null;
  }

  private @Nullable Throwable attempt(Payment payment, int spots, Throwable fault) {
    ledger.hazard.arm(spots, () -> Planted.raise(fault));
    try {
      payment.make(ledger, Payment.NAMED);
      return null;
    } catch (Throwable e) {
      return e;
    } finally {
      ledger.hazard.disarm();
    }
  }
}
