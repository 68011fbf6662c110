package dev.entente.collection;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.Stm.atomicallyWith;
import static dev.entente.Stm.irrevocably;
import static dev.entente.Stm.snapshot;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.TLong;
import dev.entente.TxnAction;
import dev.entente.TxnFunction;
import dev.entente.support.Rejected;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Which operations on a map conflict, and which must not. */
class MapConflictTest {
  private final TMap<Integer, Integer> map = TMap.create();
  private final TLong output = TLong.of(0);

  MapConflictTest() {
    map.asMap().put(1, 10);
  }

  private int runsOf(TxnAction<RuntimeException> body, TxnAction<RuntimeException> rival) {
    Staged staged = new Staged();
    staged.atomically(
        tx -> {
          body.run(tx);
          staged.duringFirstRun(rival);
          output.add(tx, 1);
        });
    return staged.runs();
  }

  @Test
  void everyKindOfOperationIgnoresThousandsOfOtherKeys() {
    TxnAction<RuntimeException> body =
        tx -> {
          map.remove(tx, 1);
          map.put(tx, 2, 20);
          map.get(tx, 3);
          map.remove(tx, 4);
        };
    TxnAction<RuntimeException> churn =
        tx -> {
          IntStream.range(10, 5_000).forEach(key -> map.put(tx, key, key));
          IntStream.range(11, 5_000).forEach(key -> map.remove(tx, key));
        };

    assertThat(runsOf(body, churn)).isOne();
    assertThat(map.asMap()).isEqualTo(Map.of(2, 20, 10, 10));
  }

  @Test
  void threadsOnDifferentKeysRerunAtMostOnceIn10000() {
    int each = 50_000;
    Staged staged = new Staged();
    Worker.inParallel(
        2,
        thread -> {
          Random random = new Random(thread);
          for (int i = 0; i < each; i++) {
            int key = 2 * random.nextInt(100) + thread;
            staged.atomically(tx -> map.compute(tx, key, (same, old) -> old == null ? 1 : null));
          }
        });

    assertThat(staged.runs() - 2 * each).isLessThanOrEqualTo(2 * each / 10_000);
  }

  @Test
  void aMissConflictsWithTheKeysInsertion() {
    assertThat(runsOf(tx -> map.get(tx, 2), tx -> map.put(tx, 2, 20))).isEqualTo(2);
  }

  @Test
  void absenceIsRepeatable() {
    Staged staged = new Staged();
    staged.atomically(
        tx -> {
          Integer first = map.get(tx, 2);
          staged.duringFirstRun(rival -> map.put(rival, 2, 20));
          assertThat(map.get(tx, 2)).isEqualTo(first);
        });
  }

  @Test
  void sizeConflictsWithInsertionsAndRemovalsOnly() {
    assertThat(runsOf(map::size, tx -> map.put(tx, 2, 20))).isEqualTo(2);
    assertThat(runsOf(map::size, tx -> map.remove(tx, 2))).isEqualTo(2);
    assertThat(runsOf(map::size, tx -> map.put(tx, 1, 11))).isOne();
    assertThat(runsOf(map::size, tx -> map.remove(tx, 3))).isOne();
  }

  @Test
  void aScanConflictsWithEveryChange() {
    TxnAction<RuntimeException> scan = tx -> map.containsValue(tx, 0);

    assertThat(runsOf(scan, tx -> map.put(tx, 2, 20))).isEqualTo(2);
    assertThat(runsOf(scan, tx -> map.put(tx, 2, 21))).isEqualTo(2);
    assertThat(runsOf(scan, tx -> map.remove(tx, 2))).isEqualTo(2);
  }

  @Test
  void clearRemovesAKeyThatArrivesBeforeItCommits() {
    runsOf(map::clear, tx -> map.put(tx, 2, 20));

    assertThat(map.asMap()).isEmpty();
  }

  @Test
  void aRetryWaitsForItsKeyAlone() {
    Staged staged = new Staged();
    Worker waiter = staged.blockedIn(tx -> tx.check(map.containsKey(tx, 2)));

    map.asMap().put(3, 30);
    map.asMap().remove(1);
    map.asMap().put(2, 20);

    waiter.join();
    assertThat(staged.runs()).isEqualTo(2);
  }

  @Test
  void aRetryCanWaitForTheMapToEmpty() {
    Worker waiter = new Staged().blockedIn(tx -> tx.check(map.isEmpty(tx)));

    map.asMap().remove(1);

    waiter.join();
  }

  /** Runs an action while each of so many finalizers, which inserted a key, is running. */
  private void besideFinalizers(int count, Runnable action) {
    if (count == 0) {
      action.run();
    } else {
      atomicallyWith(
          tx -> map.put(tx, 100 + count, 0),
          old -> Worker.start(() -> besideFinalizers(count - 1, action)).join());
    }
  }

  @Test
  void insertionsGoOnBesideFinalizersThatInsertedOtherKeys() {
    besideFinalizers(
        40,
        () -> {
          map.asMap().put(2, 20);
          assertThat(map.asMap()).isEqualTo(Map.of(1, 10, 2, 20));
        });

    assertThat(map.asMap()).hasSize(42);
  }

  @Test
  void aScanOf100000EntriesUnderConstantWritesSeesOneState() {
    int count = 100_000;
    atomically(tx -> IntStream.range(0, count).forEach(key -> map.put(tx, key, 1)));
    AtomicInteger oldest = new AtomicInteger();
    TxnFunction<Integer, RuntimeException> total =
        tx -> {
          AtomicInteger sum = new AtomicInteger();
          map.forEach(tx, (key, value) -> sum.addAndGet(value));
          return sum.get();
        };

    Worker.whileRepeating(
        () -> {
          int key = oldest.getAndIncrement();
          atomically(tx -> map.put(tx, key + count, map.remove(tx, key)));
        },
        () -> {
          assertThat(atomicallyGet(total)).isEqualTo(count);
          assertThat(snapshot(total)).isEqualTo(count);
          assertThat(irrevocably(total)).isEqualTo(count);
        });
  }

  /** Runs a block in a transaction that a rival makes rerun, and returns how often it ran. */
  private int runsOfReused(
      TxnFunction<Integer, RuntimeException> block, TxnAction<RuntimeException> rival) {
    AtomicInteger blockRuns = new AtomicInteger();
    TxnFunction<Integer, RuntimeException> counted =
        tx -> {
          blockRuns.incrementAndGet();
          return block.apply(tx);
        };
    int runs =
        runsOf(
            tx -> {
              output.get(tx);
              tx.reuse("block", counted);
            },
            tx -> {
              output.add(tx, 1);
              rival.run(tx);
            });
    assertThat(runs).isEqualTo(2);
    return blockRuns.get();
  }

  @Test
  void aReusedBlockReplaysItsInsertionsRemovalsAndMisses() {
    TxnFunction<Integer, RuntimeException> block =
        tx -> map.put(tx, 2, map.remove(tx, 1) + map.getOrDefault(tx, 3, 5));

    assertThat(runsOfReused(block, tx -> map.put(tx, 4, 40))).isOne();
    assertThat(map.asMap()).isEqualTo(Map.of(2, 15, 4, 40));
  }

  @Test
  void aReusedBlockRunsAgainIfWhatItSawHasChanged() {
    TxnFunction<Integer, RuntimeException> scan = tx -> map.containsValue(tx, 0) ? 1 : 0;

    assertThat(runsOfReused(tx -> map.get(tx, 2), tx -> map.put(tx, 2, 20))).isEqualTo(2);
    assertThat(runsOfReused(scan, tx -> map.put(tx, 2, 21))).isEqualTo(2);
    assertThat(runsOfReused(scan, tx -> map.remove(tx, 3))).isOne();
  }

  @Test
  void aReusedSizeSeesAnInsertionThatWentRoundAFinalizer() {
    List<Integer> sizes = new ArrayList<>();
    Worker.Task insert = () -> map.asMap().put(2, 20);
    Staged staged = new Staged();
    staged.atomically(
        tx -> {
          sizes.add(tx.reuse("size", map::size));
          output.add(tx, 1);
          if (staged.runs() == 1) {
            Worker.start(() -> duringFailingFinalizer(insert)).join();
          }
        });

    assertThat(sizes).containsExactly(1, 2);
  }

  private void duringFailingFinalizer(Worker.Task task) {
    assertThatThrownBy(
            () ->
                atomicallyWith(
                    tx -> map.put(tx, 3, 30),
                    old -> {
                      Worker.start(task).join();
                      throw new Rejected();
                    }))
        .isInstanceOf(Rejected.class);
  }
}
