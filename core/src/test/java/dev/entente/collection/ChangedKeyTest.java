package dev.entente.collection;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.support.Garbage;
import dev.entente.support.Worker;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A key that has left a sorted map is the application's again. */
class ChangedKeyTest {
  private static final int COUNT = 100;

  private final List<AtomicInteger> keys =
      IntStream.range(0, COUNT).mapToObj(AtomicInteger::new).toList();

  private TSortedMap<AtomicInteger, Integer> filled(int capacity) {
    TSortedMap<AtomicInteger, Integer> map =
        new TSortedMap<>(Comparator.comparingInt(AtomicInteger::get), capacity);
    for (int i = 0; i < COUNT; i++) {
      keys.get(i).set(i);
      map.asMap().put(keys.get(i), i);
    }
    return map;
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 32})
  void aRemovedKeyMayChangeAndComeBack(int capacity) {
    TSortedMap<AtomicInteger, Integer> map = filled(capacity);
    Random random = new Random(capacity);
    for (int step = 1; step <= 300; step++) {
      AtomicInteger key = keys.get(random.nextInt(COUNT));
      Integer value = map.asMap().remove(key);
      key.set(random.nextInt(-50, 50) * 1_000 + 100 + step);
      map.asMap().put(key, value);

      assertThat(keys.stream().map(map::peek))
          .isEqualTo(IntStream.range(0, COUNT).boxed().toList());
    }
    TreeShape.check(map, capacity);
  }

  @Test
  void theTreeKeepsOnlyTheKeysThatArePresent() {
    TSortedMap<String, Integer> map = new TSortedMap<>(null, 4);
    IntStream.range(0, COUNT).forEach(i -> map.asMap().put("key " + i, i));
    List<WeakReference<String>> removed =
        map.asMap().keySet().stream()
            .filter(key -> !key.endsWith("9"))
            .map(WeakReference::new)
            .toList();

    Worker.start(() -> map.asMap().keySet().removeIf(key -> !key.endsWith("9"))).join();

    removed.forEach(Garbage::awaitCollected);
    assertThat(map.asMap().size()).isEqualTo(COUNT / 10);
  }

  @Test
  void anIteratorsCallerMayRemoveAndChangeEachKey() {
    List<Integer> seen = new ArrayList<>();
    for (var entries = filled(32).asMap().entrySet().iterator(); entries.hasNext(); ) {
      Map.Entry<AtomicInteger, Integer> entry = entries.next();
      seen.add(entry.getValue());
      entries.remove();
      entry.getKey().set(1_000);
    }
    assertThat(seen).isEqualTo(IntStream.range(0, COUNT).boxed().toList());
  }

  @ParameterizedTest
  @ValueSource(ints = {-1_000, 1_000})
  void anIteratorKeepsItsPlaceWhicheverKeyMoves(int destination) {
    for (int moved = 0; moved < COUNT; moved++) {
      NavigableMap<AtomicInteger, Integer> view = filled(32).asMap();
      Iterator<Integer> values = view.values().iterator();
      List<Integer> seen = new ArrayList<>(List.of(values.next()));
      view.remove(keys.get(moved));
      keys.get(moved).set(destination);
      view.put(keys.get(moved), moved);

      values.forEachRemaining(seen::add);

      List<Integer> lasting = new ArrayList<>(IntStream.range(0, COUNT).boxed().toList());
      lasting.removeAll(List.of(moved));
      seen.removeAll(List.of(moved));
      assertThat(seen).isEqualTo(lasting);
    }
  }
}
