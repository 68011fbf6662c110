package dev.entente.stress.lincheck;

import dev.entente.engine.run.Repeatable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Explores interleavings of {@link Operations}; each must match a serial order. */
@Tag(Checks.TAG)
class CommitModelCheckTest {
  private static final int INTERLEAVINGS = 120;

  /** For the races that are many, and whose runs are long. */
  private static final int FEWER_INTERLEAVINGS = 30;

  @Test
  void noUpdateIsLost() {
    explore(Operations.class, "raiseLeft raiseLeft | raiseLeft", INTERLEAVINGS);
  }

  @Test
  void crossedReadsAndWritesDoNotSkew() {
    explore(Operations.class, "raiseLeft | raiseRight", INTERLEAVINGS);
  }

  /** Threads without writer ids must not take each other's stamps for their own. */
  @ParameterizedTest
  @ValueSource(classes = {Operations.class, Operations.Anonymous.class})
  void addsInOppositeOrdersBothCommit(Class<?> threads) {
    explore(threads, "addToTotalThenPart audit | addToPartThenTotal", INTERLEAVINGS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "addToBoth | difference",
        "addToTotalThenPart addToPartThenTotal | audit",
        "addToTotalThenPart | peekTotal peekPart peekTotal"
      })
  void nobodySeesHalfACommit(String race) {
    explore(Operations.class, race, INTERLEAVINGS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "addToBoth | addToBoth",
        "raiseLeft | raiseRightNested",
        "raiseLeft | raiseRightDeferred",
        "raiseLeftDeferred | raiseRightDeferred",
        "takeLastPlace | takeLastPlace",
        "takeLastPlace | raiseRightDeferred",
        "raiseLeft | raiseRightReusing"
      })
  void differentKindsOfTransactionAreSerial(String race) {
    explore(Operations.class, race, FEWER_INTERLEAVINGS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "raiseLeft | raiseRightFinalized",
        "raiseLeft | raiseRightIrrevocably",
        "raiseLeftDeferred | raiseRightIrrevocably",
        "raiseLeftRanked | raiseRightIrrevocably",
        "raiseLeftRanked | raiseRightFinalized",
        "raiseLeftRanked | raiseRightRanked",
        "raiseLeftRankedOnce | raiseRight"
      })
  void aClaimKeepsWorseRanksOutAndNeverDeadlocks(String race) {
    explore(Operations.class, race, FEWER_INTERLEAVINGS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"raiseRightFinalized", "raiseRightIrrevocably"})
  void aClaimWaitsForTheFinalizerThatOwnsItsCell(String rival) {
    explore(Operations.class, "raiseLeftFinalized | " + rival, INTERLEAVINGS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "addToBoth | snapshotOfAll",
        "addToTotalThenPart | snapshotOfAll",
        "raiseRightDeferred raiseLeft | snapshotOfAll",
        "raiseLeft | raiseRight | snapshotOfAll"
      })
  void aSnapshotStartsBeforeACommitOrAfterIt(String race) {
    explore(Operations.class, race, FEWER_INTERLEAVINGS);
  }

  private static void explore(Class<?> type, String race, int interleavings) {
    Script script = new Script(Operations.class);
    Checks.explore(
        type,
        Repeatable.options(),
        script.scenario("", race, "audit difference raiseLeft"),
        interleavings);
  }
}
