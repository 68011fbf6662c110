package dev.entente.stress.fences;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.stress.fences.Bodies.setBoth;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.entente.TLong;
import dev.entente.TLongArray;
import dev.entente.TVar;
import dev.entente.collection.TMap;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.JJ_Result;
import org.openjdk.jcstress.infra.results.J_Result;

/** What a reader may rely on once it has seen a commit, or part of one. */
public final class Publication {
  private Publication() {}

  /** A commit happens-before whoever sees it. */
  @JCStressTest
  @Outcome(
      id = {"0, 0", "0, 1", "1, 1"},
      expect = ACCEPTABLE,
      desc = "In order")
  @Outcome(expect = FORBIDDEN, desc = "Saw the commit but not the plain write before it")
  @State
  public static class HappensBefore {
    private final TLong flag = TLong.of(0);
    private long plain;

    @Actor
    public void writer() {
      plain = 1;
      atomically(tx -> flag.set(tx, 1));
    }

    @Actor
    public void reader(JJ_Result result) {
      result.r1 = atomicallyGet(flag::get);
      result.r2 = plain;
    }
  }

  /**
   * A reader that saw a new value also sees the lock, so it does not take the value for an old one.
   */
  @JCStressTest
  @Outcome(
      id = {"0, 0", "1, 1"},
      expect = ACCEPTABLE,
      desc = "Before or after")
  @Outcome(expect = FORBIDDEN, desc = "Half a commit")
  @State
  public static class NewValueShowsTheLock {
    private final TLong left = TLong.of(0);
    private final TLong right = TLong.of(0);

    @Actor
    public void writer() {
      atomically(tx -> setBoth(tx, left, right));
    }

    @Actor
    public void reader(JJ_Result result) {
      atomically(
          tx -> {
            result.r1 = right.get(tx);
            result.r2 = left.get(tx);
          });
    }
  }

  /** A commit publishes the object that a value refers to. */
  @JCStressTest
  @Outcome(
      id = {"-1", "1"},
      expect = ACCEPTABLE,
      desc = "Absent or whole")
  @Outcome(expect = FORBIDDEN, desc = "Saw the object before its content")
  @State
  public static class ObjectIsWhole {
    private final TVar<long[]> box = TVar.of(new long[] {-1});

    @Actor
    public void writer() {
      atomically(tx -> box.set(tx, new long[] {1}));
    }

    @Actor
    public void reader(J_Result result) {
      result.r1 = box.peek()[0];
    }
  }

  /** A {@code long} is loaded and stored whole. */
  @JCStressTest
  @Outcome(
      id = {"0, 0", "0, -1", "-1, 0", "-1, -1"},
      expect = ACCEPTABLE,
      desc = "Whole values")
  @Outcome(expect = FORBIDDEN, desc = "Half a value")
  @State
  public static class PeekDoesNotTear {
    private final TLong variable = TLong.of(0);
    private final TLongArray array = TLongArray.ofLength(1);

    @Actor
    public void writer() {
      atomically(
          tx -> {
            variable.set(tx, -1);
            array.set(tx, 0, -1);
          });
    }

    @Actor
    public void reader(JJ_Result result) {
      result.r1 = variable.peek();
      result.r2 = array.peek(0);
    }
  }

  /** A reader that finds a key's cell dead does not take the key for absent in an older view. */
  @JCStressTest
  @Outcome(id = "0", expect = ACCEPTABLE, desc = "Before or after")
  @Outcome(expect = FORBIDDEN, desc = "The key was gone, but not yet counted as gone")
  @State
  public static class DeadCellShowsItsAbsenceStamp {
    private final TLong present = TLong.of(1);
    private final TMap<Integer, Integer> map = TMap.create();

    public DeadCellShowsItsAbsenceStamp() {
      atomically(tx -> map.put(tx, 0, 1));
    }

    @Actor
    public void remover() {
      atomically(
          tx -> {
            map.remove(tx, 0);
            present.set(tx, 0);
          });
    }

    @Actor
    public void reader(J_Result result) {
      atomically(tx -> result.r1 = present.get(tx) - map.getOrDefault(tx, 0, 0));
    }
  }
}
