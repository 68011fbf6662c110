package dev.entente.benchmarks.maps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StoresTest {
  @ParameterizedTest
  @EnumSource
  void findsTheKeysThatASetDoes(Implementation implementation) {
    Store store = implementation.create();
    Set<Object> model = new HashSet<>();
    Object[] keys = Keys.strings(20);
    SplittableRandom random = new SplittableRandom(1);
    Batch batch = new Batch();
    for (int step = 0; step < 500; step++) {
      Mix.MOSTLY_WRITES.fill(batch.clear(), keys, random);
      int before = model.size();
      int hits = batch.run(model, StoresTest::perform);

      assertThat(store.apply(batch)).isEqualTo(hits);
      assertThat(batch.growth()).isEqualTo(model.size() - before);
    }
  }

  @Test
  void theMixesHaveTheirStatedShares() {
    assertThat(perHundredTransactions(Mix.MOSTLY_READS)).containsExactly(90, 5, 5);
    assertThat(perHundredTransactions(Mix.MOSTLY_WRITES)).containsExactly(75, 150, 75);
  }

  @Test
  void everyTurnOfTheTriesExperimentStartsFromTheSameMap() {
    Set<Object> set = new HashSet<>();
    TriesTrial trial = new TriesTrial(batch -> batch.run(set, StoresTest::perform), 101, 2);
    Set<Object> initial = Set.copyOf(set);

    assertThat(trial.work(0) + trial.work(1)).isEqualTo(101);
    assertThat(set).isNotEqualTo(initial);
    trial.verify(101);
    trial.prepare();
    assertThat(set).hasSize(505).isEqualTo(initial);
  }

  @Test
  void aLedgerCountsRerunsAndNoticesALostKey() {
    Ledger ledger =
        new Ledger(
            batch -> {
              batch.run(new HashSet<>(), StoresTest::perform);
              return batch.run(new HashSet<>(), StoresTest::perform);
            });
    ledger.applyToEach(Operation.PUT, List.of("key"));

    assertThat(ledger.counters()).containsEntry("reruns", 1L);
    assertThatThrownBy(() -> ledger.verify(List.of("key")))
        .hasMessage("the map holds 0 keys, not 1");
  }

  private static int[] perHundredTransactions(Mix mix) {
    int[] counts = new int[Operation.values().length];
    List<Operation> order = List.of(Operation.GET, Operation.PUT, Operation.REMOVE);
    SplittableRandom random = new SplittableRandom(1);
    Object[] keys = Keys.integers(1);
    Batch batch = new Batch();
    for (int i = 0; i < 1_000_000; i++) {
      mix.fill(batch.clear(), keys, random);
      batch.run(counts, (tally, operation, key) -> tally[order.indexOf(operation)]++ > 0);
    }
    return Arrays.stream(counts).map(count -> Math.round(count / 10_000f)).toArray();
  }

  private static boolean perform(Set<Object> set, Operation operation, Object key) {
    return switch (operation) {
      case GET -> set.contains(key);
      case PUT -> !set.add(key);
      case REMOVE -> set.remove(key);
    };
  }
}
