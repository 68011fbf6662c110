package dev.entente.collection;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.Stm.atomicallyWith;
import static dev.entente.Stm.snapshot;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.TxnAction;
import dev.entente.support.Rejected;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Collections that start with contents. */
class FactoriesTest {
  private static List<Object> makeEach() {
    return List.of(
        TMap.of(1, "a").asMap(),
        TSortedMap.of(2, "b", 1, "a").asMap(),
        TSet.of(1).asSet(),
        TQueue.of(2, 1).asQueue(),
        TDeque.of(2, 1),
        TPriorityQueue.of(2, 1));
  }

  private static void assertContents(List<Object> made) {
    assertThat(made.subList(0, 4)).hasToString("[{1=a}, {1=a, 2=b}, [1], [2, 1]]");
    assertThat(atomicallyGet(((TDeque<?>) made.get(4))::toList)).hasToString("[2, 1]");
    assertThat(atomicallyGet(((TPriorityQueue<?>) made.get(5))::toList)).hasToString("[1, 2]");
  }

  @Test
  void theContentsAreInitialValuesWhereverTheCollectionIsMade() {
    List<List<Object>> made = new ArrayList<>();
    made.add(snapshot(tx -> makeEach()));
    atomicallyWith(tx -> 0, zero -> made.add(makeEach()));
    TxnAction<Rejected> undone =
        tx -> {
          made.add(makeEach());
          throw new Rejected();
        };
    assertThatThrownBy(() -> atomically(undone)).isInstanceOf(Rejected.class);

    assertThat(made).hasSizeGreaterThanOrEqualTo(3).allSatisfy(FactoriesTest::assertContents);
  }

  @Test
  void everyArityOfAMapPairsItsArguments() throws ReflectiveOperationException {
    for (int pairs = 0; pairs <= 10; pairs++) {
      Map<Integer, Integer> expected = new TreeMap<>();
      IntStream.range(0, pairs).forEach(i -> expected.put(2 * i, 2 * i + 1));
      Object[] arguments = IntStream.range(0, 2 * pairs).boxed().toArray();
      Class<?>[] types = new Class<?>[2 * pairs];
      Arrays.fill(types, Object.class);
      TMap<?, ?> hashed = (TMap<?, ?>) TMap.class.getMethod("of", types).invoke(null, arguments);
      Arrays.setAll(types, i -> i % 2 == 0 ? Comparable.class : Object.class);
      TSortedMap<?, ?> sorted =
          (TSortedMap<?, ?>) TSortedMap.class.getMethod("of", types).invoke(null, arguments);

      assertThat(List.<Object>of(hashed.asMap(), sorted.asMap())).containsOnly(expected);
    }
  }

  @Test
  void aSeededTreeOfAnySizeIsSoundAndCanBeEmptied() {
    for (int size = 0; size < 90; size++) {
      List<Map.Entry<Integer, Integer>> entries = new ArrayList<>();
      IntStream.range(0, size).forEach(key -> entries.add(Map.entry(key, -key)));
      Collections.shuffle(entries, new Random(size));
      TSortedMap<Integer, Integer> map = new TSortedMap<>(null, 4, entries);
      TreeShape.check(map, 4);

      entries.forEach(
          entry -> assertThat(map.asMap().remove(entry.getKey())).isEqualTo(entry.getValue()));
      assertThat(TreeShape.check(map, 4)).isZero();
    }
  }

  @Test
  void aSeededQueueKeepsItsCapacityAndOrder() {
    BlockingQueue<Integer> queue = TQueue.copyOf(List.of(1, 2), 3).asQueue();
    assertThat(List.of(queue.offer(3), queue.offer(4))).containsExactly(true, false);
    assertThat(queue.poll()).isOne();
    assertThat(queue.offer(5)).isTrue();
    assertThat(queue).containsExactly(2, 3, 5);

    TDeque<Integer> deque = TDeque.of(1, 2, 3);
    atomically(tx -> deque.putFirst(tx, deque.takeLast(tx) + deque.takeLast(tx) + deque.size(tx)));
    assertThat(atomicallyGet(deque::toList)).containsExactly(6, 1);
  }

  @Test
  void aComparatorGivesTheOrder() {
    TPriorityQueue<String> words =
        TPriorityQueue.copyOf(List.of("bb", "z", "aa"), Comparator.comparing(String::length));
    assertThat(atomicallyGet(words::toList)).containsExactly("z", "bb", "aa");
    assertThat(TSortedMap.copyOf(Map.of(1, 1, 2, 2), Comparator.<Integer>reverseOrder()).asMap())
        .hasToString("{2=2, 1=1}");
  }

  @Test
  void badContentsAreRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> TMap.of(1, 1, 1, 2));
    assertThatIllegalArgumentException().isThrownBy(() -> TSet.of(1, 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TSortedMap.copyOf(Map.of("a", 1, "A", 2), String.CASE_INSENSITIVE_ORDER));
    assertThatIllegalArgumentException().isThrownBy(() -> TQueue.copyOf(List.of(1, 2), 1));
    assertThatNullPointerException().isThrownBy(() -> TMap.of(1, null));
    assertThatNullPointerException().isThrownBy(() -> TSortedMap.of((String) null, 1));
    assertThatNullPointerException().isThrownBy(() -> TSet.of(1, null));
    assertThatNullPointerException().isThrownBy(() -> TQueue.of(1, null));
    assertThatNullPointerException().isThrownBy(() -> TDeque.of(1, null));
    assertThatNullPointerException().isThrownBy(() -> TPriorityQueue.of(1, null));
    assertThat(TSet.copyOf(List.of(1, 1)).asSet()).containsExactly(1);
  }

  /**
   * Otherwise {@code List.of(hashed, sorted).forEach(map -> ...)} compiles only in this package.
   */
  @Test
  void theTypeThatJavacInfersForBothMapsIsPublic() {
    assertThat(Modifier.isPublic(TMap.class.getSuperclass().getModifiers())).isTrue();
  }
}
