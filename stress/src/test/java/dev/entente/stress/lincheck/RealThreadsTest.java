package dev.entente.stress.lincheck;

import org.jetbrains.lincheck.datastructures.StressOptions;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Races calls on real threads; each outcome must match a serial order. */
@Tag(Checks.TAG)
@Order(1) // ahead of all the model checks, so that the mode changes once
class RealThreadsTest {
  private static final int RUNS = 100;

  @ParameterizedTest
  @ValueSource(
      classes = {
        QueueOperations.Fifo.class,
        QueueOperations.Deque.class,
        QueueOperations.Priority.class,
        QueueOperations.Broadcast.class,
        QueueOperations.Slot.class,
        QueueOperations.Permits.class,
        QueueOperations.Promise.class
      })
  void queuesAndSynchronizersAreLinearizable(Class<?> operations) {
    Checks.stress(operations, randomScenarios(), RUNS);
  }

  @Test
  void aMapAndASetBehaveAsThoseOfJavaUtil() {
    Checks.stress(
        MapViewOperations.Transactional.class,
        randomScenarios().sequentialSpecification(MapViewOperations.Plain.class),
        RUNS);
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        ListOperations.OneTransaction.class,
        ListOperations.Lazy.class,
        ListOperations.MlcUsingStm.class,
        ListOperations.CasUsingStm.class,
        ListOperations.CasUsingStmPeek.class
      })
  void listsWithTransactionsBehaveAsTheSequentialOne(Class<?> list) {
    StressOptions options =
        new StressOptions().sequentialSpecification(ListOperations.Sequential.class).iterations(0);
    ListScenarios.all().forEach(options::addCustomScenario);
    Checks.stress(list, options, RUNS);
  }

  private static StressOptions randomScenarios() {
    return new StressOptions()
        .threads(2)
        .actorsBefore(2)
        .actorsPerThread(4)
        .actorsAfter(2)
        .iterations(6);
  }
}
