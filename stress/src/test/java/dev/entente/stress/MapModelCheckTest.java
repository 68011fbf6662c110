package dev.entente.stress;

import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import dev.entente.engine.Repeatable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.junit.jupiter.api.Test;

/** Explores interleavings of two threads' {@link MapOperations}; each must match a serial order. */
class MapModelCheckTest {
  private static final int INTERLEAVINGS = Integer.getInteger("interleavings", 30);

  /** The scenarios share one check, because Lincheck instruments the classes anew for each. */
  @Test
  void insertionsAndReadersRaceSafelyWithReclamation() throws NoSuchMethodException {
    Repeatable.options()
        .addGuarantee(forClasses(ConcurrentHashMap.class.getName()).allMethods().treatAsAtomic())
        .addCustomScenario(race(part(0, "add"), "remove", "add"))
        .addCustomScenario(race(part(0), "touch", "add"))
        .addCustomScenario(race(part(0), "claimLeft", "claimRight"))
        .addCustomScenario(race(part(0, "add"), "moveRight", "getBoth"))
        .addCustomScenario(race(part(0, "add"), "moveRight", "snapshotBoth"))
        .addCustomScenario(race(part(0, "add"), "moveRight", "scan"))
        .iterations(0)
        .invocationsPerIteration(INTERLEAVINGS)
        .check(MapOperations.class);
  }

  private static ExecutionScenario race(List<Actor> opening, String first, String second)
      throws NoSuchMethodException {
    List<List<Actor>> threads = List.of(part(1, first), part(2, second));
    return new ExecutionScenario(opening, threads, part(3, "scan"), null);
  }

  private static List<Actor> part(int number, String... operations) throws NoSuchMethodException {
    List<Actor> part = new ArrayList<>();
    for (String operation : operations) {
      part.add(new Actor(MapOperations.class.getMethod(operation, int.class), List.of(number)));
    }
    return part;
  }
}
