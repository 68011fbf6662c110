package dev.entente.stress.fences;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.stress.fences.Bodies.raise;
import static dev.entente.stress.fences.Bodies.setBoth;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.entente.Deferred;
import dev.entente.TLong;
import dev.entente.engine.Levers;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.JJ_Result;

/**
 * Locks come before the clock and the validation, on each path to a commit. In the {@code coarse}
 * and {@code hybrid} modes, the tests of the clock rest on the fence after cells are taken.
 */
public final class Locks {
  private Locks() {}

  /** The registers and the logs each lock by compare-and-set. */
  @JCStressTest
  @Outcome(
      id = {"1, 2", "2, 1"},
      expect = ACCEPTABLE,
      desc = "One after the other")
  @Outcome(expect = FORBIDDEN, desc = "Each missed the other")
  @State
  public static class BeforeValidation {
    private final TLong left = TLong.of(0);
    private final TLong right = TLong.of(0);

    @Actor
    public void first(JJ_Result result) {
      result.r1 = atomicallyGet(tx -> raise(tx, left, right));
    }

    @Actor
    public void second(JJ_Result result) {
      result.r2 = atomicallyGet(tx -> atomicallyGet(inner -> raise(inner, right, left)));
    }
  }

  /** Owned cells are locked by release stores and a fence. */
  @JCStressTest
  @Outcome(
      id = {"1, 2", "2, 1"},
      expect = ACCEPTABLE,
      desc = "One after the other")
  @Outcome(expect = FORBIDDEN, desc = "Each missed the other")
  @State
  public static class OwnedBeforeValidation {
    private final TLong left = TLong.of(0);
    private final TLong right = TLong.of(0);

    @Actor
    public void first(JJ_Result result) {
      result.r1 = raiseDeferred(left, right);
    }

    @Actor
    public void second(JJ_Result result) {
      result.r2 = raiseDeferred(right, left);
    }
  }

  /** The short commit of the registers. */
  @JCStressTest
  @Outcome(
      id = {"0, 0", "1, 1"},
      expect = ACCEPTABLE,
      desc = "Before or after")
  @Outcome(expect = FORBIDDEN, desc = "Half a commit")
  @State
  public static class BeforeClockInRegisters {
    private final TLong left = TLong.of(0);
    private final TLong right = TLong.of(0);

    @Actor
    public void writer() {
      atomically(tx -> setBoth(tx, left, right));
    }

    @Actor
    public void reader(JJ_Result result) {
      readAfterAdvancing(left, right, result);
    }
  }

  /** A nested block moves the attempt to the general logs. */
  @JCStressTest
  @Outcome(
      id = {"0, 0", "1, 1"},
      expect = ACCEPTABLE,
      desc = "Before or after")
  @Outcome(expect = FORBIDDEN, desc = "Half a commit")
  @State
  public static class BeforeClockInLogs {
    private final TLong left = TLong.of(0);
    private final TLong right = TLong.of(0);

    @Actor
    public void writer() {
      atomically(tx -> atomically(inner -> setBoth(inner, left, right)));
    }

    @Actor
    public void reader(JJ_Result result) {
      readAfterAdvancing(left, right, result);
    }
  }

  /** A deferred value makes the commit own its cells before it locks them. */
  @JCStressTest
  @Outcome(
      id = {"0, 0", "1, 1"},
      expect = ACCEPTABLE,
      desc = "Before or after")
  @Outcome(expect = FORBIDDEN, desc = "Half a commit")
  @State
  public static class OwnedBeforeClock {
    private final TLong left = TLong.of(0);
    private final TLong right = TLong.of(0);

    @Actor
    public void writer() {
      atomically(
          tx -> {
            Deferred<Long> one = left.defer(tx).map(zero -> zero + 1);
            left.setDeferred(tx, one);
            right.setDeferred(tx, one);
          });
    }

    @Actor
    public void reader(JJ_Result result) {
      readAfterAdvancing(left, right, result);
    }
  }

  /** The horizon then covers the stamp of any commit that has read the clock, locks seen or not. */
  private static void readAfterAdvancing(TLong left, TLong right, JJ_Result result) {
    Levers.advanceClock();
    atomically(
        tx -> {
          result.r1 = left.get(tx);
          result.r2 = right.get(tx);
        });
  }

  private static long raiseDeferred(TLong target, TLong source) {
    return atomicallyGet(
            tx -> {
              Deferred<Long> raised = source.defer(tx).map(value -> value + 1);
              target.setDeferred(tx, raised);
              return raised;
            })
        .result();
  }
}
