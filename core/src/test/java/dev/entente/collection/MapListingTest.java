package dev.entente.collection;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static java.util.Comparator.reverseOrder;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MapListingTest {
  private static final Map<Integer, String> MAPPINGS = Map.of(1, "odd", 2, "even", 3, "odd");

  @Test
  void aSortedMapListsItsKeysAndValuesInItsOrder() {
    TSortedMap<Integer, String> map = TSortedMap.create(reverseOrder());
    atomically(tx -> map.putAll(tx, Map.of(1, "one", 2, "two", 3, "three")));

    assertThat(atomicallyGet(map::keys)).containsExactly(3, 2, 1);
    assertThat(atomicallyGet(map::values)).containsExactly("three", "two", "one");
  }

  @Test
  void aListIsAnUnmodifiableCopyThatHoldsTheTransactionsEarlierWrites() {
    List<AbstractTMap<Integer, String>> maps = List.of(TMap.create(), TSortedMap.create());
    for (AbstractTMap<Integer, String> map : maps) {
      atomically(
          tx -> {
            map.putAll(tx, MAPPINGS);
            List<Integer> keys = map.keys(tx);
            List<String> values = map.values(tx);
            map.clear(tx);

            assertThat(keys).containsExactlyInAnyOrder(1, 2, 3).isUnmodifiable();
            assertThat(values).containsExactlyInAnyOrder("odd", "even", "odd").isUnmodifiable();
            assertThat(map.keys(tx)).isEmpty();
          });
    }
  }
}
