package dev.entente.collection;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.Stm.irrevocably;
import static dev.entente.Stm.snapshot;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.TLong;
import dev.entente.Txn;
import dev.entente.TxnAction;
import dev.entente.TxnFunction;
import dev.entente.support.Held;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What transactions on a sorted map see of each other. It starts with 0, 10, 20 ... 19,990. */
class SortedMapConflictTest {
  private static final int COUNT = 2_000;

  private final TSortedMap<Integer, Integer> map = TSortedMap.create();
  private final TLong output = TLong.of(0);

  SortedMapConflictTest() {
    atomically(tx -> IntStream.range(0, COUNT).forEach(i -> map.put(tx, 10 * i, 1)));
  }

  private int attempts(TxnAction<RuntimeException> body, TxnAction<RuntimeException> rival) {
    Staged staged = new Staged();
    staged.atomically(
        tx -> {
          output.add(tx, 1);
          body.run(tx);
          staged.duringFirstRun(rival);
        });
    return staged.runs();
  }

  private List<Integer> keysIn(Txn tx, int from, int to) {
    List<Integer> keys = new ArrayList<>();
    map.forEachInRange(tx, from, to, (key, value) -> keys.add(key));
    return keys;
  }

  private void fill(Txn tx, int from, int to) {
    IntStream.range(from, to).forEach(key -> map.put(tx, key, 1));
  }

  @Test
  void aScanConflictsWithAnInsertionAnywhereInItsRange() {
    for (int key = 1_001; key < 2_000; key += 10) {
      int phantom = key;
      TxnAction<RuntimeException> scan =
          key % 20 == 1
              ? tx -> keysIn(tx, 1_000, 2_000)
              : tx -> map.forEachInRangeDescending(tx, 1_000, 2_000, (each, value) -> {});
      assertThat(attempts(scan, tx -> map.put(tx, phantom, 1))).isEqualTo(2);
    }
  }

  @Test
  void missesAndNavigationConflictWithAKeyThatChangesTheAnswer() {
    assertThat(attempts(tx -> map.get(tx, 55), tx -> map.put(tx, 55, 1))).isEqualTo(2);
    assertThat(attempts(tx -> keysIn(tx, 71, 79), tx -> map.put(tx, 75, 1))).isEqualTo(2);
    assertThat(attempts(tx -> map.higherKey(tx, 150), tx -> map.put(tx, 159, 1))).isEqualTo(2);
    assertThat(attempts(tx -> map.lowerKey(tx, 320), tx -> map.put(tx, 311, 1))).isEqualTo(2);
    assertThat(attempts(map::firstKey, tx -> map.put(tx, -1, 1))).isEqualTo(2);
    assertThat(attempts(map::lastKey, tx -> map.put(tx, 50_000, 1))).isEqualTo(2);
    assertThat(attempts(tx -> map.get(tx, 9_000), map::clear)).isEqualTo(2);
  }

  @Test
  void readsAndWritesIgnoreDistantSplitsAndJoinsUpToTheRoot() {
    TxnAction<RuntimeException> body =
        tx -> {
          keysIn(tx, 1_000, 2_000);
          map.pollFirstEntry(tx);
          map.put(tx, 505, 1);
          map.isEmpty(tx);
          assertThat(map.asMap().keySet().stream().skip(3).findFirst()).isPresent();
        };

    assertThat(attempts(body, tx -> fill(tx, 10_000, 40_000))).isOne();
    assertThat(TreeShape.check(map, PageTree.CAPACITY)).isEqualTo(3);
    assertThat(attempts(body, tx -> map.asMap().tailMap(4_000).clear())).isOne();
    assertThat(TreeShape.check(map, PageTree.CAPACITY)).isLessThan(3);
  }

  @Test
  void sizeConflictsWithInsertionsButNotWithNewValues() {
    assertThat(attempts(map::size, tx -> map.put(tx, 5, 1))).isEqualTo(2);
    assertThat(attempts(map::size, tx -> map.put(tx, 5, 2))).isOne();
  }

  @Test
  void aWriterInItsFinalizerDoesNotHoldUpDistantInsertions() {
    Held.inFinalizer(tx -> map.put(tx, 5, 1)).during(() -> map.asMap().put(15_005, 1));

    assertThat(map.asMap().size()).isEqualTo(COUNT + 2);
  }

  @Test
  void aRetryWaitsForAnEmptyRangeToFill() {
    Staged staged = new Staged();
    Worker waiter = staged.blockedIn(tx -> tx.check(!keysIn(tx, 501, 509).isEmpty()));

    atomically(tx -> fill(tx, 10_000, 12_000));
    map.asMap().put(505, 1);

    waiter.join();
    assertThat(staged.runs()).isEqualTo(2);
  }

  @Test
  void aRetryOutlastsTheRemovalOfItsLeaf() {
    Worker waiter = new Staged().blockedIn(tx -> tx.check(map.containsKey(tx, 5_005)));

    map.asMap().subMap(4_000, 6_000).clear();
    map.asMap().put(5_005, 1);

    waiter.join();
  }

  @Test
  void aSnapshotKeepsItsStateThroughSplitsAndAClear() {
    Staged staged = new Staged();
    List<Integer> before = atomicallyGet(tx -> keysIn(tx, 0, 3_000));

    snapshot(
        tx -> {
          staged.meanwhile(rival -> fill(rival, 0, 2_000));
          assertThat(map.get(tx, 1_005)).isNull();
          assertThat(keysIn(tx, 0, 3_000)).isEqualTo(before);
          staged.meanwhile(map::clear);
          assertThat(keysIn(tx, 0, 3_000)).isEqualTo(before);
          return assertThat(map.size(tx)).isEqualTo(COUNT);
        });
  }

  @Test
  void anAttemptCannotSeeALeafThatIsNewerThanItsOtherReads() {
    Staged staged = new Staged();
    staged.atomically(
        tx -> {
          boolean filled = output.get(tx) == 1;
          staged.duringFirstRun(
              rival -> {
                fill(rival, 30_000, 30_017);
                output.set(rival, 1);
              });
          assertThat(map.containsKey(tx, 30_000)).isEqualTo(filled);
          assertThat(map.containsKey(tx, 30_016)).isEqualTo(filled);
        });
  }

  @Test
  void aReusedBlockReplaysItsSplitsUnlessItsLeavesHaveChanged() {
    assertThat(runsOfReusedFill(0, 15_005)).isOne();
    assertThat(runsOfReusedFill(1_000, 1_005)).isEqualTo(2);

    assertThat(map.asMap().size()).isEqualTo(COUNT + 2 * 90 + 1);
    TreeShape.check(map, PageTree.CAPACITY);
  }

  private int runsOfReusedFill(int from, int rivalKey) {
    AtomicInteger runs = new AtomicInteger();
    TxnFunction<Integer, RuntimeException> block =
        tx -> {
          fill(tx, from, from + 100);
          return runs.incrementAndGet();
        };
    int attempts =
        attempts(
            tx -> tx.reuse(output.get(tx) > 0, block),
            tx -> {
              output.add(tx, 1);
              map.put(tx, rivalKey, 1);
            });
    assertThat(attempts).isEqualTo(2);
    return runs.get();
  }

  @Test
  void scansAndPeeksSeeOneStateWhileWritersReshapeTheTree() {
    int capacity = 4;
    int tokens = 100;
    TSortedMap<Integer, Integer> board = new TSortedMap<>(null, capacity);
    IntStream.range(0, tokens).forEach(key -> board.asMap().put(key, 1));
    board.asMap().put(-1, 0);
    TxnFunction<Integer, RuntimeException> total =
        tx -> board.asMap().descendingMap().values().stream().mapToInt(value -> value).sum();

    Worker.inParallel(
        3,
        thread -> {
          Random random = new Random(thread);
          for (int i = 0; i < 5_000; i++) {
            int from = random.nextInt(500);
            int to = random.nextInt(500);
            atomically(tx -> moveToken(tx, board, from, to));
            assertThat(board.peek(-1)).isZero();
            if (i % 50 == 0) {
              assertThat(List.of(atomicallyGet(total), snapshot(total), irrevocably(total)))
                  .containsOnly(tokens);
            }
          }
        });

    TreeShape.check(board, capacity);
  }

  private static void moveToken(Txn tx, TSortedMap<Integer, Integer> board, int from, int to) {
    Map.Entry<Integer, Integer> pile = board.ceilingEntry(tx, from);
    if (pile != null) {
      board.compute(tx, pile.getKey(), (key, count) -> count == 1 ? null : count - 1);
      board.merge(tx, to, 1, Integer::sum);
    }
  }
}
