package dev.entente.stress.fences;

import static dev.entente.Stm.atomically;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.entente.TLong;
import java.io.IOException;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.JJ_Result;
import org.openjdk.jcstress.infra.results.J_Result;

/** Bodies that read before they write, which the {@code hybrid} mode runs on memory itself. */
public final class InPlace {
  private InPlace() {}

  /** A cell is locked before it is written, and until the whole commit is decided. */
  @JCStressTest
  @Outcome(
      id = {"0, 0", "0, 1", "1, 1"},
      expect = ACCEPTABLE,
      desc = "In order")
  @Outcome(expect = FORBIDDEN, desc = "Half a commit")
  @State
  public static class LockBeforeStore {
    private final TLong left = TLong.of(0);
    private final TLong right = TLong.of(0);

    @Actor
    public void writer() {
      atomically(
          tx -> {
            left.set(tx, left.get(tx) + 1);
            right.set(tx, 1);
          });
    }

    @Actor
    public void reader(JJ_Result result) {
      result.r1 = left.peek();
      result.r2 = right.peek();
    }
  }

  /** A value that is undone is never seen between two equal words. */
  @JCStressTest
  @Outcome(id = "0", expect = ACCEPTABLE, desc = "The committed value")
  @Outcome(expect = FORBIDDEN, desc = "An undone value")
  @State
  public static class UndoneUnseen {
    private final TLong variable = TLong.of(0);

    @Actor
    public void writer() {
      try {
        atomically(
            tx -> {
              variable.set(tx, variable.get(tx) + 1);
              throw new IOException();
            });
      } catch (IOException expected) {
        // It only serves to undo the body.
      }
    }

    @Actor
    public void reader(J_Result result) {
      result.r1 = variable.peek();
    }
  }
}
