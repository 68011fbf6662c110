package dev.entente.stress.lincheck;

import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import dev.entente.engine.run.Repeatable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Explores interleavings of two threads' {@link MapOperations}; each must match a serial order. */
@Tag(Checks.TAG)
class MapModelCheckTest {
  private static final int INTERLEAVINGS = 30;

  @ParameterizedTest
  @CsvSource({
    "add, remove | add",
    "'', touch | add",
    "'', touch | addIrrevocably",
    "'', claimLeft | claimRight",
    "add, moveRight | getBoth",
    "add, moveRight | snapshotBoth",
    "add, moveRight | scan",
    "crowd, add | add",
    "crowd, claimLeft | claimRight",
    "crowd claimRight, add | moveRight"
  })
  void insertionsAndReadersRaceSafelyWithReclamationAndGrowth(String opening, String race) {
    Checks.explore(
        MapOperations.class,
        Repeatable.options()
            .addGuarantee(
                forClasses(ConcurrentHashMap.class.getName(), LongAdder.class.getName())
                    .allMethods()
                    .treatAsAtomic()),
        new Script(MapOperations.class).scenario(opening, race, "scan"),
        INTERLEAVINGS);
  }
}
