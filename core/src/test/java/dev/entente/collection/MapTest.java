package dev.entente.collection;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.snapshot;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.entry;

import dev.entente.Stm;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What one thread sees of a map. */
class MapTest {
  private final TMap<String, Integer> map = TMap.create();

  @Test
  void removingOneOfThreeKeysWithOneHashLeavesTheOthers() {
    atomically(tx -> map.putAll(tx, Map.of("AaAa", 1, "AaBB", 2, "BBBB", 3)));
    atomically(tx -> map.remove(tx, "AaBB"));

    assertThat(map.asMap()).hasSize(2).containsOnly(entry("AaAa", 1), entry("BBBB", 3));
  }

  @Test
  void collidingComparableKeysCostLogarithmicTime() {
    AtomicInteger comparisons = new AtomicInteger();
    record Counted(String text, AtomicInteger comparisons) implements Comparable<Counted> {
      @Override
      public int compareTo(Counted other) {
        comparisons.incrementAndGet();
        return text.compareTo(other.text);
      }

      @Override
      public boolean equals(Object other) {
        return other instanceof Counted that && compareTo(that) == 0;
      }

      @Override
      public int hashCode() {
        return text.hashCode();
      }
    }
    List<String> strings = collidingStrings(12);
    TSet<Counted> set = TSet.create();

    strings.forEach(text -> atomically(tx -> set.add(tx, new Counted(text, comparisons))));

    assertThat(set.asSet()).hasSameSizeAs(strings);
    assertThat(comparisons.get() / strings.size()).isLessThan(20 * 12);
  }

  @Test
  void keysThatCrowdOneBinComeAndGoAsInAHashMap() {
    List<String> keys = collidingStrings(5);
    Map<String, Integer> model = new HashMap<>();
    Random random = new Random(1);
    for (int step = 0; step < 5000; step++) {
      String key = keys.get(random.nextInt(keys.size()));
      boolean filling = step / 250 % 2 == 0;
      if (random.nextInt(8) < (filling ? 7 : 1)) {
        assertThat(map.asMap().put(key, step)).isEqualTo(model.put(key, step));
      } else {
        assertThat(map.asMap().remove(key)).isEqualTo(model.remove(key));
      }
      assertThat(Map.copyOf(map.asMap())).isEqualTo(model);
    }
  }

  @Test
  void aKeyThatChangedWhileItWasAbsentIsFoundByItsNewHash() {
    TMap<List<Integer>, Integer> lists = TMap.create();
    List<Integer> key = new ArrayList<>(List.of(0));
    Stm.irrevocably(
        tx -> {
          lists.put(tx, key, 1);
          lists.remove(tx, key);
          key.set(0, 1024); // Another hash, in the same bin.
          return lists.put(tx, key, 2);
        });
    assertThat(lists.peek(List.of(1024))).isEqualTo(2);
  }

  @Test
  void holds65536StringsWithOneHash() {
    List<String> strings = collidingStrings(16);
    assertThat(strings.stream().map(String::hashCode).distinct()).hasSize(1);

    strings.forEach(text -> atomically(tx -> map.put(tx, text, 1)));

    assertThat(map.asMap().size()).isEqualTo(65_536);
    assertThat(strings.stream().filter(text -> map.peek(text) == null)).isEmpty();
  }

  private static List<String> collidingStrings(int blocks) {
    List<String> strings = List.of("");
    for (int i = 0; i < blocks; i++) {
      strings = strings.stream().flatMap(text -> Stream.of(text + "Aa", text + "BB")).toList();
    }
    return strings;
  }

  @Test
  void aClearedMapIsEmptyInTheSameTransaction() {
    map.asMap().put("committed", 1);
    atomically(
        tx -> {
          map.put(tx, "pending", 2);
          map.clear(tx);

          List<String> keys = new ArrayList<>();
          map.forEach(tx, (key, value) -> keys.add(key));
          assertThat(keys).isEmpty();
          assertThat(map.get(tx, "committed")).isNull();
          assertThat(map.get(tx, "pending")).isNull();
          assertThat(map.size(tx)).isZero();
        });
  }

  @Test
  void forEachShowsTheMapAsItStoodThoughTheActionChangesIt() {
    map.asMap().putAll(Map.of("a", 1, "b", 2));

    atomically(tx -> map.forEach(tx, (key, value) -> map.put(tx, key + key, value)));

    assertThat(map.asMap()).isEqualTo(Map.of("a", 1, "b", 2, "aa", 1, "bb", 2));
  }

  @Test
  void aFunctionMayUseTheMapThatItComputesFor() {
    atomically(tx -> map.computeIfAbsent(tx, "a", key -> map.merge(tx, "b", 1, Integer::sum) + 1));

    assertThat(map.asMap()).isEqualTo(Map.of("a", 2, "b", 1));
  }

  @Test
  void peekIgnoresTheCallersOwnWrites() {
    map.asMap().put("old", 1);
    atomically(
        tx -> {
          map.remove(tx, "old");
          map.put(tx, "new", 2);
          assertThat(map.peek("old")).isEqualTo(1);
          assertThat(map.peek("new")).isNull();
        });
  }

  @Test
  void aBatchWithANullPutsNothing() {
    Map<String, Integer> batch = new HashMap<>(Map.of("a", 1));
    batch.put("b", null);

    atomically(tx -> assertThatNullPointerException().isThrownBy(() -> map.putAll(tx, batch)));

    assertThat(map.asMap()).isEmpty();
  }

  @Test
  void aSnapshotCannotWrite() {
    assertThatIllegalStateException().isThrownBy(() -> snapshot(tx -> map.put(tx, "a", 1)));
    assertThatIllegalStateException().isThrownBy(() -> snapshot(tx -> map.remove(tx, "a")));
  }

  /** A key whose {@code hashCode} throws once it has been called so many times. */
  private record Brittle(AtomicInteger callsLeft) {
    @Override
    public int hashCode() {
      if (callsLeft.getAndDecrement() <= 0) {
        throw new LinkageError("hashCode");
      }
      return 1;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Brittle;
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void whereverHashCodeThrowsTheCommitIsAllOrNothingAndWaitersStillWake(int calls) {
    TMap<Object, Integer> mixed = TMap.create();
    Brittle key = new Brittle(new AtomicInteger(calls));
    Worker waiter = new Staged().blockedIn(tx -> tx.check(mixed.containsKey(tx, "other")));

    Map<Object, Integer> expected = Map.of("other", 1);
    try {
      atomically(
          tx -> {
            mixed.put(tx, "other", 1);
            mixed.putIfAbsent(tx, key, 2);
            mixed.remove(tx, key);
          });
    } catch (LinkageError e) {
      expected = Map.of();
    }

    key.callsLeft().set(Integer.MAX_VALUE);
    assertThat(mixed.asMap()).isEqualTo(expected);
    mixed.asMap().putAll(Map.of("other", 3, key, 4));
    waiter.join();
    assertThat(mixed.peek(key)).isEqualTo(4);
  }

  @Test
  void everyPublicMethodCanBeCalledByReflectionFromAnotherPackage() {
    assertThat(TMap.class.getMethods())
        .allMatch(method -> Modifier.isPublic(method.getDeclaringClass().getModifiers()));
  }
}
