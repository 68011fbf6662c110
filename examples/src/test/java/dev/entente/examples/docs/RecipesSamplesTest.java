package dev.entente.examples.docs;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.Stm;
import dev.entente.TLong;
import dev.entente.TVar;
import dev.entente.Transactor;
import dev.entente.Txn;
import dev.entente.TxnFunction;
import dev.entente.TxnTimeoutException;
import dev.entente.collection.QueueClosedException;
import dev.entente.collection.TMap;
import dev.entente.collection.TQueue;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.BiConsumer;
import java.util.function.Function;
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

  // sample
  static <A, B> void runStage(TQueue<A> input, Function<A, B> work, TQueue<B> output) {
    try {
      for (A item; (item = atomicallyGet(input::takeOrNull)) != null; ) {
        B result = work.apply(item); // outside any transaction, so it may do I/O
        atomically(tx -> output.put(tx, result));
      }
    } finally {
      atomically(
          tx -> {
            input.close(tx);
            output.close(tx);
          });
    }
  }

  // end sample

  @Test
  void aPipelineHandlesEveryItemAndEnds() {
    // sample
    TQueue<String> words = TQueue.of(" one", "three ");
    TQueue<String> trimmed = TQueue.bounded(1);
    TQueue<Integer> lengths = TQueue.bounded(1);
    new Thread(() -> runStage(words, String::trim, trimmed)).start();
    new Thread(() -> runStage(trimmed, String::length, lengths)).start();

    atomically(words::close);
    int letters = 0;
    for (Integer length; (length = atomicallyGet(lengths::takeOrNull)) != null; ) {
      letters += length;
    }
    // end sample

    assertThat(letters).isEqualTo(8);
    assertThat(atomicallyGet(trimmed::isClosed)).isTrue();
  }

  @Test
  void aStageThatFailsEndsItsNeighbours() {
    TQueue<String> source = TQueue.of("1", "x", "3", "4", "5");
    TQueue<String> middle = TQueue.bounded(1);
    TQueue<Integer> numbers = TQueue.unbounded();
    Future<?> first = start(() -> runStage(source, String::trim, middle));

    assertThatThrownBy(() -> runStage(middle, Integer::valueOf, numbers))
        .isInstanceOf(NumberFormatException.class);

    assertThatThrownBy(first::get).hasCauseInstanceOf(QueueClosedException.class);
    assertThat(atomicallyGet(numbers::takeOrNull)).isOne();
    assertThat(atomicallyGet(numbers::takeOrNull)).isNull();
  }

  private static Future<?> start(Runnable task) {
    FutureTask<?> future = new FutureTask<>(task, null);
    new Thread(future).start();
    return future;
  }

  // sample
  record Restaurant(TLong freeTables, TQueue<String> waiting) {
    void awaitTable(String guest, Duration limit) {
      atomically(tx -> waiting.put(tx, guest));
      try {
        Stm.withTimeout(limit)
            .atomically(
                tx -> {
                  tx.check(guest.equals(waiting.peek(tx)) && freeTables.get(tx) > 0);
                  waiting.take(tx);
                  freeTables.add(tx, -1);
                });
      } catch (RuntimeException gaveUp) {
        atomically(tx -> waiting.remove(tx, guest));
        throw gaveUp;
      }
    }
  }

  // end sample

  private static Future<?> arrive(Restaurant restaurant, String guest) {
    Future<?> seated = start(() -> restaurant.awaitTable(guest, Duration.ofDays(1)));
    atomically(tx -> tx.check(restaurant.waiting().toList(tx).contains(guest)));
    return seated;
  }

  @Test
  void guestsAreSeatedInOrderAndOneWhoGivesUpLeavesTheList() throws Exception {
    Restaurant restaurant = new Restaurant(TLong.of(0), TQueue.unbounded());
    Future<?> ann = arrive(restaurant, "Ann");
    assertThatThrownBy(() -> restaurant.awaitTable("Bob", Duration.ZERO))
        .isInstanceOf(TxnTimeoutException.class);
    Future<?> cy = arrive(restaurant, "Cy");

    atomically(tx -> restaurant.freeTables().add(tx, 1));
    ann.get();
    assertThat(restaurant.waiting().asQueue()).containsExactly("Cy");

    atomically(tx -> restaurant.freeTables().add(tx, 1));
    cy.get();
    assertThat(restaurant.freeTables().peek()).isZero();
  }

  // sample
  record User(int id, String email) {}

  record Users(TMap<Integer, User> byId, TMap<String, Integer> idByEmail) {
    void save(Txn tx, User user) {
      Integer owner = idByEmail.get(tx, user.email());
      if (owner != null && owner != user.id()) {
        throw new IllegalArgumentException(user.email() + " is taken");
      }
      delete(tx, user.id()); // drops the old address from the index
      byId.put(tx, user.id(), user);
      idByEmail.put(tx, user.email(), user.id());
    }

    void delete(Txn tx, int id) {
      User old = byId.remove(tx, id);
      if (old != null) {
        idByEmail.remove(tx, old.email());
      }
    }

    Optional<User> findByEmail(Txn tx, String email) {
      return Optional.ofNullable(idByEmail.get(tx, email)).map(id -> byId.get(tx, id));
    }
  }

  // end sample

  @Test
  void anIndexFollowsItsMapAndKeepsAddressesUnique() {
    Users users = new Users(TMap.create(), TMap.create());
    User moved = new User(1000, "new@example.org");
    atomically(tx -> users.save(tx, new User(1000, "old@example.org")));
    atomically(tx -> users.save(tx, moved));
    atomically(tx -> users.save(tx, moved));

    assertThatThrownBy(() -> atomically(tx -> users.save(tx, new User(2, moved.email()))))
        .hasMessage("new@example.org is taken");
    atomically(tx -> assertThat(users.findByEmail(tx, moved.email())).contains(moved));
    assertThat(users.idByEmail().asMap()).containsOnlyKeys(moved.email());

    atomically(tx -> users.delete(tx, moved.id()));
    assertThat(users.idByEmail().asMap()).isEmpty();
  }
}
