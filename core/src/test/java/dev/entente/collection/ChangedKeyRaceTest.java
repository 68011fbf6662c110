package dev.entente.collection;

import static dev.entente.Stm.atomicallyGet;
import static dev.entente.Stm.snapshot;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.Txn;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Another thread removes a key and changes it, while a reader still has the page that held it. */
class ChangedKeyRaceTest {
  private static final int COUNT = 24;

  /** A key that has been given this number refuses to be compared. */
  private static final int BROKEN = Integer.MIN_VALUE;

  private Runnable beforeComparison = () -> {};

  /** All have one hash. */
  private final class Key implements Comparable<Key> {
    int number;

    Key(int number) {
      this.number = number;
    }

    @Override
    public int compareTo(Key other) {
      beforeComparison.run();
      if (number == BROKEN || other.number == BROKEN) {
        throw new IllegalStateException("broken key");
      }
      return Integer.compare(number, other.number);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && key.number == number;
    }

    @Override
    public int hashCode() {
      return 1;
    }
  }

  private List<Key> keys(int count) {
    return IntStream.range(0, count).mapToObj(Key::new).toList();
  }

  private TSortedMap<Key, Integer> sorted(List<Key> keys) {
    return new TSortedMap<>(null, 4, keys.stream().map(key -> Map.entry(key, key.number)).toList());
  }

  /** Moves each key in turn, before each comparison in turn. Either state's answer will do. */
  private void race(int destination, Function<TSortedMap<Key, Integer>, Object> operation) {
    for (int moved = 0; moved < COUNT; moved++) {
      Object before = operation.apply(sorted(keys(COUNT)));
      TSortedMap<Key, Integer> without = sorted(keys(COUNT));
      without.asMap().remove(new Key(moved));
      Object after = operation.apply(without);
      int[] countdown = {-1};
      for (int comparison = 0; countdown[0] < 0; comparison++) {
        List<Key> keys = keys(COUNT);
        TSortedMap<Key, Integer> map = sorted(keys);
        Key key = keys.get(moved);
        countdown[0] = comparison;
        beforeComparison =
            () -> {
              if (countdown[0]-- == 0) {
                Worker.start(() -> map.asMap().remove(key)).join();
                key.number = destination;
              }
            };
        Object answer = operation.apply(map);
        beforeComparison = () -> {};
        assertThat(answer).as("key %d, comparison %d", moved, comparison).isIn(before, after);
      }
    }
  }

  private static <R> R pausable(Function<Txn, R> body) {
    return atomicallyGet(
        tx -> {
          Staged.leaveMonitor(tx);
          return body.apply(tx);
        });
  }

  private void raceInTransaction(
      int destination, BiFunction<TSortedMap<Key, Integer>, Txn, Object> operation) {
    race(destination, map -> pausable(tx -> operation.apply(map, tx)));
  }

  @ParameterizedTest
  @ValueSource(ints = {-100, 13, 100, BROKEN})
  void peek(int destination) {
    race(destination, map -> String.valueOf(map.peek(new Key(13))));
  }

  @ParameterizedTest
  @ValueSource(ints = {-100, 13, 100, BROKEN})
  void get(int destination) {
    raceInTransaction(destination, (map, tx) -> String.valueOf(map.get(tx, new Key(13))));
  }

  @ParameterizedTest
  @ValueSource(ints = {-100, 100, BROKEN})
  void remove(int destination) {
    raceInTransaction(destination, (map, tx) -> String.valueOf(map.remove(tx, new Key(12))));
  }

  @ParameterizedTest
  @ValueSource(ints = {-100, 100, BROKEN})
  void navigation(int destination) {
    raceInTransaction(destination, (map, tx) -> map.lowerEntry(tx, new Key(12)).getValue());
  }

  @ParameterizedTest
  @ValueSource(ints = {-100, 100, BROKEN})
  void aRange(int destination) {
    raceInTransaction(
        destination,
        (map, tx) -> {
          List<Integer> values = new ArrayList<>();
          map.forEachInRange(tx, new Key(10), new Key(14), (key, value) -> values.add(value));
          return values;
        });
  }

  @Test
  void twoPollsNeverGetOneEntry() {
    List<Key> keys = keys(COUNT);
    TSortedMap<Key, Integer> map = sorted(keys);
    beforeComparison =
        () -> {
          beforeComparison = () -> {};
          Worker.start(() -> map.asMap().pollFirstEntry().getKey().number = 100).join();
        };

    int polled = pausable(map::pollFirstEntry).getValue();

    assertThat(polled).isOne();
  }

  @Test
  void aHashMapDoesNotTakeAChangedKeyForTheOneAskedFor() {
    TMap<Object, String> map = TMap.create();
    Key stored = new Key(1);
    map.asMap().put(stored, "of key 1");
    Object probe =
        new Object() {
          @Override
          public boolean equals(Object other) {
            Worker.start(() -> map.asMap().remove(stored)).join();
            stored.number = 2;
            return new Key(2).equals(other);
          }

          @Override
          public int hashCode() {
            return 1;
          }
        };
    assertThat(map.peek(probe)).isNull();

    stored.number = 1;
    map.asMap().put(stored, "of key 1");
    String found = pausable(tx -> map.get(tx, probe));
    assertThat(found).isNull();
  }

  @ParameterizedTest(name = "sorted: {0}")
  @ValueSource(booleans = {false, true})
  void aSnapshotStillFindsAndListsTheOtherKeys(boolean inOrder) {
    Random random = new Random(1);
    for (int round = 0; round < 20; round++) {
      List<Key> keys = keys(100);
      AbstractTMap<Key, Integer> map = inOrder ? sorted(List.of()) : TMap.create();
      keys.forEach(key -> atomicallyGet(tx -> map.put(tx, key, key.number)));
      List<Key> moved = keys.stream().filter(key -> random.nextInt(4) == 0).toList();
      List<Integer> lasting =
          keys.stream().filter(key -> !moved.contains(key)).map(key -> key.number).toList();
      snapshot(
          tx -> {
            Worker.start(() -> moved.forEach(key -> atomicallyGet(own -> map.remove(own, key))))
                .join();
            moved.forEach(key -> key.number = random.nextBoolean() ? -1_000 : 1_000);
            assertThat(lasting.stream().map(number -> map.get(tx, new Key(number))))
                .isEqualTo(lasting);
            assertThat(map.get(tx, new Key(500))).isNull();
            return assertThat(map.values(tx).stream().sorted())
                .isEqualTo(IntStream.range(0, 100).boxed().toList());
          });
    }
  }
}
