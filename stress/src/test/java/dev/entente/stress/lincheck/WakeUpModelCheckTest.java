package dev.entente.stress.lincheck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import dev.entente.engine.run.Repeatable;
import java.util.concurrent.ConcurrentHashMap;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.verifier.EpsilonVerifier;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Explores interleavings of {@link WaitingOperations}. A lost wake-up shows as a hang. */
@Tag(Checks.TAG)
class WakeUpModelCheckTest {
  private static final int INTERLEAVINGS = 40;
  private static final String WAITER = "dev.entente.engine.waiting.Waiter";
  private static final String PARKING = "parkUntilDue";

  /** Under another name the method would not be muted, and no race could fail. */
  @BeforeAll
  static void requireTheParkingMethod() throws ClassNotFoundException {
    assertThat(Class.forName(WAITER)).hasDeclaredMethods(PARKING);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "awaitCount | count",
        "awaitCount | countDeferred",
        "awaitCountOfTwo | count countNested",
        "awaitKey | touchKey putKey"
      })
  void aRetryMissesNoCommit(String race) {
    explore(race);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "take | put",
        "acquire | acquire | releaseTwo",
        "acquireAndFail | acquire | releaseTwo"
      })
  void theTurnAtSomethingAvailableReachesEveryWaiter(String race) {
    explore(race);
  }

  private static void explore(String race) {
    ModelCheckingOptions options =
        Repeatable.options()
            // A call that waits has no serial run to be compared with.
            .verifier(EpsilonVerifier.class)
            // Anywhere but in a muted method Lincheck lets a park return at once, as it may, and
            // the waiter would then find for itself what nobody woke it for.
            .addGuarantee(forClasses(WAITER).methods(PARKING).mute$lincheck())
            .addGuarantee(forClasses(WAITER).methods("linger").ignore())
            .addGuarantee(
                forClasses(ConcurrentHashMap.class.getName()).allMethods().treatAsAtomic());
    Script script = new Script(WaitingOperations.class);
    Checks.explore(script.type(), options, script.scenario("", race, ""), INTERLEAVINGS);
  }
}
