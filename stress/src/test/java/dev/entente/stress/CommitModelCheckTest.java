package dev.entente.stress;

import dev.entente.engine.Repeatable;
import java.util.ArrayList;
import java.util.List;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Explores interleavings of two threads' {@link Operations}; each must match a serial order. */
class CommitModelCheckTest {
  private static final int INTERLEAVINGS = Integer.getInteger("interleavings", 400);

  /** A run that negotiates costs several times as much, and there are many such pairs. */
  private static final int INTERLEAVINGS_PER_PAIR = INTERLEAVINGS / 10;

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

  /** One check covers all the pairs, because each check instruments the classes anew. */
  @Test
  @Timeout(180)
  void differentKindsOfTransactionAreSerial() throws NoSuchMethodException {
    String[][] pairs = {
      {"addToBoth", "difference"},
      {"addToBoth", "addToBoth"},
      {"raiseLeft", "raiseRightNested"},
      {"raiseLeft", "raiseRightDeferred"},
      {"raiseLeftDeferred", "raiseRightDeferred"},
      {"takeLastPlace", "takeLastPlace"},
      {"takeLastPlace", "raiseRightDeferred"},
      {"raiseLeft", "raiseRightReusing"},
      {"addToBoth", "snapshotOfAll"},
      {"addToTotalThenPart", "snapshotOfAll"},
      {"raiseLeft", "raiseRightFinalized"},
      {"raiseLeftFinalized", "raiseRightFinalized"},
      {"raiseLeft", "raiseRightIrrevocably"},
      {"raiseLeftFinalized", "raiseRightIrrevocably"}
    };
    List<ExecutionScenario> scenarios = new ArrayList<>();
    for (String[] pair : pairs) {
      scenarios.add(scenario(List.of(pair[0]), List.of(pair[1])));
    }
    check(Operations.class, scenarios, INTERLEAVINGS_PER_PAIR);
  }

  private static void race(
      Class<? extends Operations> type, List<String> first, List<String> second)
      throws NoSuchMethodException {
    check(type, List.of(scenario(first, second)), INTERLEAVINGS);
  }

  private static void check(
      Class<? extends Operations> type, List<ExecutionScenario> scenarios, int interleavings) {
    ModelCheckingOptions options = Repeatable.options();
    scenarios.forEach(options::addCustomScenario);
    options.iterations(0).invocationsPerIteration(interleavings).check(type);
  }

  private static ExecutionScenario scenario(List<String> first, List<String> second)
      throws NoSuchMethodException {
    List<List<Actor>> threads = List.of(actors(1, first), actors(2, second));
    List<Actor> closing = actors(3, List.of("audit", "difference", "raiseLeft"));
    return new ExecutionScenario(List.of(), threads, closing, null);
  }

  private static List<Actor> actors(int thread, List<String> names) throws NoSuchMethodException {
    List<Actor> actors = new ArrayList<>();
    for (String name : names) {
      actors.add(new Actor(Operations.class.getMethod(name, int.class), List.of(thread)));
    }
    return actors;
  }
}
