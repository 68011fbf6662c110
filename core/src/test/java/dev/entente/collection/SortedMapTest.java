package dev.entente.collection;

import static dev.entente.Stm.atomically;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.Txn;
import dev.entente.support.Garbage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NoSuchElementException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openjdk.jol.info.GraphLayout;

/** A sorted map on one thread: its comparator, bad arguments, iterators and memory. */
class SortedMapTest {
  private final TSortedMap<Integer, Integer> map = TSortedMap.create();
  private int comparisonsLeft = Integer.MAX_VALUE;

  private static void fill(TSortedMap<Integer, Integer> map, int count) {
    IntStream.range(0, count).forEach(key -> map.asMap().put(key, 0));
  }

  private int compareWhileAllowed(Integer one, Integer other) {
    if (comparisonsLeft-- == 0) {
      throw new ArithmeticException();
    }
    return one.compareTo(other);
  }

  @Test
  void aComparatorThatThrowsAtAnyPointChangesNothingEvenIfTheBodyGoesOn() {
    TSortedMap<Integer, Integer> fragile = new TSortedMap<>(this::compareWhileAllowed, 4);
    for (int i = 0; i < 30; i++) {
      int key = 7 * i % 30;
      failAtEachComparison(fragile, tx -> fragile.put(tx, key, 0));
    }
    failAtEachComparison(fragile, tx -> fragile.putAll(tx, Map.of(-1, 0, 15, 1, 30, 0)));
    for (int key = 5; key < 25; key++) {
      int removed = key;
      failAtEachComparison(fragile, tx -> fragile.remove(tx, removed));
    }
    failAtEachComparison(fragile, tx -> fragile.replaceAll(tx, (key, value) -> value + 1));
    failAtEachComparison(fragile, tx -> fragile.asMap().headMap(4).clear());
    failAtEachComparison(fragile, fragile::pollLastEntry);

    assertThat(fragile.asMap()).hasToString("{4=1, 25=1, 26=1, 27=1, 28=1, 29=1}");
  }

  /** Allows one more comparison each time, until the operation succeeds. */
  private void failAtEachComparison(TSortedMap<Integer, Integer> fragile, Consumer<Txn> operation) {
    String before = fragile.asMap().toString();
    atomically(
        tx -> {
          for (int allowed = 0; !succeedsWithin(allowed, () -> operation.accept(tx)); allowed++) {
            assertThat(fragile.asMap()).hasToString(before);
          }
        });
    TreeShape.check(fragile, 4);
  }

  private boolean succeedsWithin(int comparisons, Runnable operation) {
    comparisonsLeft = comparisons;
    try {
      operation.run();
      return true;
    } catch (ArithmeticException e) {
      return false;
    } finally {
      comparisonsLeft = Integer.MAX_VALUE;
    }
  }

  @Test
  void evenTheFirstKeyMustSuitTheComparator() {
    TSortedMap<Object, Integer> strings =
        TSortedMap.create(Comparator.comparing(String.class::cast));

    assertThatThrownBy(() -> strings.asMap().put(1, 1)).isInstanceOf(ClassCastException.class);
    assertThat(strings.asMap()).isEmpty();
  }

  @Test
  void keysThatCompareEqualAreOneKey() {
    TSortedMap<String, Integer> words = TSortedMap.create(String.CASE_INSENSITIVE_ORDER);
    words.asMap().put("Tea", 1);
    words.asMap().put("TEA", 2);

    assertThat(words.asMap()).hasToString("{Tea=2}");
    assertThat(words.comparator()).isSameAs(String.CASE_INSENSITIVE_ORDER);
    assertThat(map.comparator()).isNull();
  }

  @Test
  void badArgumentsAreRefused() {
    NavigableMap<Integer, Integer> teens = map.asMap().subMap(13, 20);
    atomically(
        tx -> {
          assertThatNullPointerException().isThrownBy(() -> map.floorKey(tx, null));
          assertThatNullPointerException().isThrownBy(() -> map.put(tx, 1, null));
          assertThatThrownBy(() -> map.lastKey(tx)).isInstanceOf(NoSuchElementException.class);
          assertThatIllegalArgumentException()
              .isThrownBy(() -> map.forEachInRange(tx, 2, 1, (key, value) -> {}))
              .withMessage("The range starts at 2, after its end 1");
        });
    assertThatIllegalArgumentException().isThrownBy(() -> teens.putAll(Map.of(13, 0, 20, 0)));
    assertThatIllegalArgumentException().isThrownBy(() -> teens.headMap(20, true));
    assertThat(teens.headMap(20, false)).isEmpty();
  }

  @Test
  void aScansActionMayChangeTheRange() {
    fill(map, 100);

    atomically(tx -> map.forEachInRange(tx, 0, 500, (key, v) -> map.put(tx, key + 100, v)));

    assertThat(map.asMap().size()).isEqualTo(200);
  }

  @Test
  void anIteratorReturnsEachLastingKeyOnceWhileTheTreeChanges() {
    fill(map, 1_000);
    List<Integer> seen = new ArrayList<>();

    for (Iterator<Integer> keys = map.asMap().keySet().iterator(); keys.hasNext(); ) {
      int key = keys.next();
      seen.add(key);
      keys.remove();
      map.asMap().put(-1 - key, 0);
    }

    assertThat(seen).isEqualTo(IntStream.range(0, 1_000).boxed().toList());
  }

  @Test
  void aReversedKeyStreamIsNotTakenForSorted() {
    fill(map, 3);

    assertThat(map.asMap().descendingKeySet().stream().sorted()).containsExactly(0, 1, 2);
  }

  @Test
  void takingAFewEntriesDoesNotCopyTheMap() {
    fill(map, 20_000);
    NavigableMap<Integer, Integer> tail = map.asMap().tailMap(100);
    Runnable takeFew =
        () -> {
          tail.values().iterator().next();
          tail.descendingKeySet().stream().limit(5).forEach(tail::get);
        };
    takeFew.run();

    assertThat(Garbage.allocatedBy(takeFew)).isLessThan(20_000);
  }

  @Test
  void memoryFollowsTheLiveEntries() {
    long empty = GraphLayout.parseInstance(map.tree.root).totalSize();
    fill(map, 20_000);

    map.asMap().keySet().removeIf(key -> key % 100 != 0);
    assertThat(GraphLayout.parseInstance(map.tree.root).totalSize()).isLessThan(200 * 60);

    map.asMap().keySet().removeIf(key -> true);
    assertThat(GraphLayout.parseInstance(map.tree.root).totalSize()).isLessThan(empty + 32);
  }
}
