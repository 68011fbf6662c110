package dev.entente.examples.docs;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.Stm;
import dev.entente.TLong;
import dev.entente.TVar;
import dev.entente.Transactor;
import dev.entente.Txn;
import dev.entente.TxnFunction;
import dev.entente.TxnTimeoutException;
import dev.entente.collection.TMap;
import dev.entente.collection.TQueue;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The samples of docs/recipes.md. {@link DocumentationTest} says how to add one. */
class RecipesSamplesTest {
  @Test
  void anItemMovesBetweenBuffers() {
    // sample
    TQueue<String> incoming = TQueue.bounded(100);
    TQueue<String> outgoing = TQueue.bounded(100);

    atomically(tx -> incoming.put(tx, "order 17"));
    atomically(tx -> outgoing.put(tx, incoming.take(tx)));
    // end sample

    assertThat(incoming.asQueue()).isEmpty();
    assertThat(outgoing.asQueue()).containsExactly("order 17");
  }

  // sample
  static <R> void withTwo(TQueue<R> pool, BiConsumer<R, R> work) {
    List<R> taken = atomicallyGet(tx -> List.of(pool.take(tx), pool.take(tx)));
    try {
      work.accept(taken.get(0), taken.get(1)); // outside any transaction, so it may do I/O
    } finally {
      atomically(tx -> pool.putAll(tx, taken));
    }
  }

  // end sample

  @Test
  void resourcesAreOutOfThePoolWhileInUse() {
    TQueue<String> pool = TQueue.unbounded();
    pool.asQueue().addAll(List.of("a", "b", "c"));
    List<Object> seen = new ArrayList<>();
    withTwo(pool, (one, other) -> seen.addAll(List.of(one, other, pool.asQueue().size())));
    assertThat(seen).containsExactly("a", "b", 1);
    assertThat(pool.asQueue()).containsExactly("c", "a", "b");
  }

  @Test
  void aTimeoutEndsTheWait() {
    TQueue<String> jobs = TQueue.unbounded();
    List<String> results = new ArrayList<>();
    // sample
    Transactor patient = Stm.named("next job").withTimeout(Duration.ofMillis(50));
    try {
      results.add(patient.atomicallyGet(jobs::take));
    } catch (TxnTimeoutException e) {
      results.add("no job"); // the transaction had no effect
    }
    // end sample

    assertThat(results).containsExactly("no job");
  }

  @ParameterizedTest
  @CsvSource({"10, false, 10", "40, true, 10"})
  void retryForGivesUpInsideTheTransaction(long initial, boolean expected, long left) {
    TLong balance = TLong.of(initial);
    // sample
    boolean paid =
        atomicallyGet(
            tx -> {
              if (balance.get(tx) < 30) {
                tx.retryFor(Duration.ofMillis(50));
                return false;
              }
              balance.add(tx, -30);
              return true;
            });
    // end sample

    assertThat(paid).isEqualTo(expected);
    assertThat(balance.peek()).isEqualTo(left);
  }

  // sample
  static Optional<String> next(
      TQueue<String> urgent, TQueue<String> routine, TVar<Boolean> closed) {
    List<TxnFunction<Optional<String>, RuntimeException>> choices =
        List.of(
            tx -> Optional.of(urgent.take(tx)),
            tx -> Optional.of(routine.take(tx)),
            tx -> closed.get(tx) ? Optional.empty() : tx.retry());
    return atomicallyGet(tx -> tx.firstOf(choices));
  }

  // end sample

  @Test
  void choicesAreTriedInOrder() {
    TQueue<String> urgent = TQueue.unbounded();
    TQueue<String> routine = TQueue.unbounded();
    TVar<Boolean> closed = TVar.of(true);
    routine.asQueue().add("sweep");
    urgent.asQueue().add("fire");
    assertThat(next(urgent, routine, closed)).contains("fire");
    assertThat(next(urgent, routine, closed)).contains("sweep");
    assertThat(next(urgent, routine, closed)).isEmpty();
  }

  // sample
  record Warehouse(TMap<String, Integer> stock) {
    void take(Txn tx, String item, int count) {
      int held = stock.getOrDefault(tx, item, 0);
      tx.check(held >= count);
      stock.put(tx, item, held - count);
    }

    void add(Txn tx, String item, int count) {
      stock.merge(tx, item, count, Integer::sum);
    }

    void ship(Warehouse destination, String item, int count) {
      atomically(
          tx -> {
            take(tx, item, count);
            destination.add(tx, item, count);
          });
    }
  }

  // end sample

  @Test
  void aShipmentMovesStock() {
    Warehouse north = new Warehouse(TMap.create());
    Warehouse south = new Warehouse(TMap.create());
    atomically(tx -> north.add(tx, "bolt", 5));
    north.ship(south, "bolt", 3);
    assertThat(List.of(north.stock().peek("bolt"), south.stock().peek("bolt")))
        .containsExactly(2, 3);
  }
}
