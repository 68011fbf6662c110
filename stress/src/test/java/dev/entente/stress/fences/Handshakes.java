package dev.entente.stress.fences;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.Stm.atomicallyWith;
import static dev.entente.Stm.irrevocably;
import static dev.entente.Stm.snapshot;
import static dev.entente.stress.fences.Bodies.raise;
import static dev.entente.stress.fences.Bodies.setBoth;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.entente.Stm;
import dev.entente.TLong;
import dev.entente.Transactor;
import dev.entente.TxnTimeoutException;
import java.time.Duration;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.JJ_Result;
import org.openjdk.jcstress.infra.results.J_Result;

/** Two sides that each store and then load, of which at least one must see the other. */
public final class Handshakes {
  private Handshakes() {}

  /** The result is 1 without a retry, 2 with one, and 0 if the waiter slept through the commit. */
  @JCStressTest
  @Outcome(
      id = {"1", "2"},
      expect = ACCEPTABLE,
      desc = "Saw the commit, at once or after a retry")
  @Outcome(expect = FORBIDDEN, desc = "Lost the wake-up")
  @State
  public static class WaiterAndCommit {
    private static final Transactor IMPATIENT =
        Stm.named("waiter").withTimeout(Duration.ofSeconds(10));

    private final TLong flag = TLong.of(0);

    @Actor
    public void waiter(J_Result result) {
      long[] retries = {0};
      try {
        IMPATIENT.atomically(
            tx -> {
              if (flag.get(tx) == 0) {
                retries[0] = 1;
                tx.retry();
              }
            });
        result.r1 = 1 + retries[0];
      } catch (TxnTimeoutException e) {
        result.r1 = 0;
      }
    }

    @Actor
    public void committer() {
      atomically(tx -> flag.set(tx, 1));
    }
  }

  /** A finalized commit is not validated again, so only its claim keeps the rival out. */
  @JCStressTest
  @Outcome(
      id = {"1, 2", "2, 1"},
      expect = ACCEPTABLE,
      desc = "One after the other")
  @Outcome(expect = FORBIDDEN, desc = "Each missed the other")
  @State
  public static class PinAndCommit {
    private final TLong left = TLong.of(0);
    private final TLong right = TLong.of(0);

    @Actor
    public void first(JJ_Result result) {
      result.r1 = atomicallyWith(tx -> raise(tx, left, right), raised -> {});
    }

    @Actor
    public void second(JJ_Result result) {
      result.r2 = atomicallyGet(tx -> raise(tx, right, left));
    }
  }

  /** An irrevocable body reads a cell, and then peeks at it. */
  @JCStressTest
  @Outcome(
      id = {"0, 0", "1, 1"},
      expect = ACCEPTABLE,
      desc = "Before or after")
  @Outcome(expect = FORBIDDEN, desc = "A claimed cell changed")
  @State
  public static class ClaimAndCommit {
    private final TLong variable = TLong.of(0);

    @Actor
    public void claimant(JJ_Result result) {
      result.r2 =
          irrevocably(
              tx -> {
                result.r1 = variable.get(tx);
                return variable.peek();
              });
    }

    @Actor
    public void committer() {
      atomically(tx -> variable.set(tx, 1));
    }
  }

  /** A snapshot and a commit agree on their order. */
  @JCStressTest
  @Outcome(
      id = {"0, 0", "1, 1"},
      expect = ACCEPTABLE,
      desc = "Before or after")
  @Outcome(expect = FORBIDDEN, desc = "Half a commit")
  @State
  public static class SnapshotAndCommit {
    private final TLong left = TLong.of(0);
    private final TLong right = TLong.of(0);

    @Actor
    public void committer() {
      atomically(tx -> setBoth(tx, left, right));
    }

    @Actor
    public void reader(JJ_Result result) {
      result.r2 =
          snapshot(
              tx -> {
                result.r1 = left.get(tx);
                return right.get(tx);
              });
    }
  }
}
