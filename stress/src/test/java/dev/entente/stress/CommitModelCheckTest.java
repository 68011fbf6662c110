package dev.entente.stress;

import dev.entente.engine.Repeatable;
import java.util.ArrayList;
import java.util.List;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Explores interleavings of two threads' {@link Operations}; each must match a serial order. */
class CommitModelCheckTest {
  private static final int INTERLEAVINGS = Integer.getInteger("interleavings", 400);

  /** A run that negotiates costs several times as much, and there are many such pairs. */
  private static final int INTERLEAVINGS_PER_PAIR = INTERLEAVINGS / 6;

  @Test
  void noUpdateIsLost() throws NoSuchMethodException {
    race(Operations.class, List.of("raiseLeft", "raiseLeft"), List.of("raiseLeft"));
  }

  @Test
  void crossedReadsAndWritesDoNotSkew() throws NoSuchMethodException {
    race(Operations.class, List.of("raiseLeft"), List.of("raiseRight"));
  }

  @Test
  void addsInOppositeOrdersBothCommit() throws NoSuchMethodException {
    race(Operations.class, List.of("addToTotalThenPart", "audit"), List.of("addToPartThenTotal"));
  }

  @Test
  void noAttemptSeesHalfACommit() throws NoSuchMethodException {
    race(Operations.class, List.of("addToTotalThenPart", "addToPartThenTotal"), List.of("audit"));
  }

  @Test
  void threadsWithoutWriterIdsDoNotTakeEachOthersStampsForTheirOwn() throws NoSuchMethodException {
    race(
        Operations.Anonymous.class,
        List.of("addToTotalThenPart", "audit"),
        List.of("addToPartThenTotal"));
  }

  @Test
  void peekSeesNoHalfOfACommit() throws NoSuchMethodException {
    race(
        Operations.class,
        List.of("addToTotalThenPart"),
        List.of("peekTotal", "peekPart", "peekTotal"));
  }

  /** Pairs each way to commit with one that reads what it writes. */
  @ParameterizedTest(name = "{0} against {1}")
  @CsvSource({
    "addToBoth, difference",
    "addToBoth, addToBoth",
    "raiseLeft, raiseRightNested",
    "raiseLeft, raiseRightDeferred",
    "raiseLeftDeferred, raiseRightDeferred",
    "takeLastPlace, takeLastPlace",
    "takeLastPlace, raiseRightDeferred",
    "raiseLeft, raiseRightReusing",
    "addToBoth, snapshotOfAll",
    "addToTotalThenPart, snapshotOfAll",
    "raiseLeft, raiseRightFinalized",
    "raiseLeftFinalized, raiseRightFinalized",
    "raiseLeft, raiseRightIrrevocably",
    "raiseLeftFinalized, raiseRightIrrevocably"
  })
  void differentKindsOfTransactionAreSerial(String first, String second)
      throws NoSuchMethodException {
    race(Operations.class, List.of(first), List.of(second), INTERLEAVINGS_PER_PAIR);
  }

  private static void race(
      Class<? extends Operations> type, List<String> first, List<String> second)
      throws NoSuchMethodException {
    race(type, first, second, INTERLEAVINGS);
  }

  private static void race(
      Class<? extends Operations> type, List<String> first, List<String> second, int interleavings)
      throws NoSuchMethodException {
    List<List<Actor>> threads = List.of(actors(1, first), actors(2, second));
    List<Actor> closing = actors(3, List.of("audit", "difference", "raiseLeft"));
    Repeatable.options()
        .addCustomScenario(new ExecutionScenario(List.of(), threads, closing, null))
        .iterations(0)
        .invocationsPerIteration(interleavings)
        .check(type);
  }

  private static List<Actor> actors(int thread, List<String> names) throws NoSuchMethodException {
    List<Actor> actors = new ArrayList<>();
    for (String name : names) {
      actors.add(new Actor(Operations.class.getMethod(name, int.class), List.of(thread)));
    }
    return actors;
  }
}
