package dev.entente.examples.docs;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.Stm.snapshot;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.collection.KeyRange;
import dev.entente.collection.TMap;
import dev.entente.collection.TSet;
import dev.entente.collection.TSortedMap;
import dev.entente.collection.TSortedSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentMap;
import org.junit.jupiter.api.Test;

/** The samples of docs/collections.md. */
class CollectionsSamplesTest {
  @Test
  void aMapAndASetChangeTogether() {
    // sample
    TMap<String, Integer> stock = TMap.create();
    TSet<String> soldOut = TSet.create();
    atomically(tx -> stock.put(tx, "tea", 1));

    atomically(
        tx -> {
          Integer left = stock.computeIfPresent(tx, "tea", (item, n) -> n > 1 ? n - 1 : null);
          if (left == null) {
            soldOut.add(tx, "tea");
          }
        });
    // end sample

    assertThat(stock.asMap()).isEmpty();
    assertThat(soldOut.asSet()).containsExactly("tea");
  }

  @Test
  void aTransactionWaitsForAKey() {
    TMap<Integer, String> replies = TMap.create();
    int request = 7;
    CompletableFuture<Void> server =
        CompletableFuture.runAsync(() -> replies.asMap().put(request, "done"));

    // sample
    String reply =
        atomicallyGet(
            tx -> {
              tx.check(replies.containsKey(tx, request)); // no other key wakes it
              return replies.remove(tx, request);
            });
    // end sample

    server.join();
    assertThat(reply).isEqualTo("done");
  }

  @Test
  void aSortedMapIsReadInOrder() {
    // sample
    TSortedMap<Integer, String> asks = TSortedMap.create();
    atomically(tx -> asks.putAll(tx, Map.of(101, "ann", 103, "bob", 110, "cy")));

    String seller =
        atomicallyGet(
            tx -> {
              tx.check(asks.floorKey(tx, 105) != null); // waits for a price of 105 or less
              return asks.pollFirstEntry(tx).getValue();
            });
    List<String> nextBest =
        atomicallyGet(
            tx -> {
              List<String> names = new ArrayList<>();
              asks.forEachInRange(tx, 100, 110, (price, name) -> names.add(name));
              return names;
            });
    // end sample

    assertThat(seller).isEqualTo("ann");
    assertThat(nextBest).containsExactly("bob");
  }

  @Test
  void aScanStopsEarly() {
    // sample
    TMap<String, Integer> load = TMap.of("ann", 2, "bob", 0, "cy", 5);
    TSortedSet<Integer> freeSeats = TSortedSet.of(3, 8, 12, 15, 21);

    Optional<String> idle =
        atomicallyGet(
            tx ->
                load.scan(tx)
                    .filter(entry -> entry.getValue() == 0)
                    .map(Map.Entry::getKey)
                    .findAny());
    List<Integer> lastTwo =
        atomicallyGet(
            tx ->
                freeSeats.scanDescending(tx, KeyRange.lessThan(20)).limit(2).toList()); // [15, 12]
    // end sample

    assertThat(idle).contains("bob");
    assertThat(lastTwo).containsExactly(15, 12);
  }

  @Test
  void aViewJoinsTheCallersTransaction() {
    TMap<String, Integer> stock = TMap.create();

    // sample
    ConcurrentMap<String, Integer> view = stock.asMap();
    view.putAll(Map.of("tea", 3, "rice", 5)); // one transaction
    atomically(tx -> view.put("chai", view.remove("tea"))); // also one
    Map<String, Integer> report = snapshot(tx -> Map.copyOf(view)); // holds up no writer
    // end sample

    assertThat(report).isEqualTo(Map.of("chai", 3, "rice", 5));
  }
}
