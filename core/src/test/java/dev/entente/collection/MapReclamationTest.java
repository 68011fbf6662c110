package dev.entente.collection;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyWith;
import static dev.entente.Stm.irrevocably;
import static dev.entente.Stm.snapshot;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.Stm;
import dev.entente.TxnAction;
import dev.entente.TxnTimeoutException;
import dev.entente.support.Rejected;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openjdk.jol.info.GraphLayout;

/** A key's cell goes away when it is empty, and nobody who still holds it is harmed. */
class MapReclamationTest {
  private static final int MANY = 1_000_000;

  private final TMap<Object, Integer> map = TMap.create();
  private final Staged staged = new Staged();

  /** A key that the map can be searched for. */
  private record Key() {}

  private final Key key = new Key();

  private void assertKeyIsForgotten() {
    assertThat(GraphLayout.parseInstance(map).getClasses()).doesNotContain(Key.class);
  }

  /** Makes another thread take the key's cell and leave it empty, which tries to reclaim it. */
  private void abandonInsertion() {
    TxnAction<Rejected> insertion =
        tx -> {
          map.put(tx, key, -1);
          throw new Rejected();
        };
    Worker.start(() -> assertThatThrownBy(() -> atomically(insertion)).isInstanceOf(Rejected.class))
        .join();
  }

  @Test
  void anInsertionIntoACellThatWasUnlinkedIsNotLost() {
    map.asMap().put(key, 1);
    staged.atomically(
        tx -> {
          map.get(tx, key);
          staged.duringFirstRun(rival -> map.remove(rival, key));
          map.put(tx, key, 2);
        });

    assertThat(map.asMap()).isEqualTo(Map.of(key, 2));
  }

  @Test
  void aTransactionSeesItsOwnInsertionThoughAnotherReclaimsTheCell() {
    List<Integer> seen = new ArrayList<>();
    staged.atomically(
        tx -> {
          map.put(tx, key, 1);
          if (staged.runs() == 1) {
            abandonInsertion();
          }
          seen.add(map.get(tx, key));
        });

    assertThat(seen).containsOnly(1);
    assertThat(map.asMap()).isEqualTo(Map.of(key, 1));
  }

  @Test
  void aReaderDoesNotTakeAnUnlinkedKeyForOneThatWasAlwaysAbsent() {
    map.asMap().putAll(Map.of("twin", 1, key, 1));
    staged.atomically(
        tx -> {
          Integer twin = map.get(tx, "twin");
          staged.duringFirstRun(map::clear);
          assertThat(map.get(tx, key)).isEqualTo(twin);
        });
  }

  @Test
  void aSnapshotKeepsARemovedKeyUntilItEnds() {
    map.asMap().put(key, 1);
    snapshot(
        tx -> {
          staged.meanwhile(rival -> map.remove(rival, key));
          staged.meanwhile(rival -> map.put(rival, "later", 2));
          assertThat(map.get(tx, key)).isEqualTo(1);
          assertThat(map.get(tx, "later")).isNull();
          return assertThat(map.asMap()).isEqualTo(Map.of(key, 1));
        });

    assertKeyIsForgotten();
  }

  @Test
  void aWaiterWakesThoughAnotherTriedToReclaimItsCell() {
    Worker waiter = staged.blockedIn(tx -> tx.check(map.remove(tx, key) != null));

    abandonInsertion();
    map.asMap().put(key, 1);

    waiter.join();
    assertThat(staged.runs()).isEqualTo(2);
    assertKeyIsForgotten();
  }

  @Test
  void aWaiterThatGivesUpLeavesNothing() {
    Staged impatient = new Staged(Stm.named("impatient").withTimeout(Duration.ofMillis(1)));

    assertThatThrownBy(() -> impatient.atomically(tx -> tx.check(map.containsKey(tx, key))))
        .isInstanceOf(TxnTimeoutException.class);

    assertKeyIsForgotten();
  }

  @Test
  void anUndoneInsertionLeavesNothing() {
    abandonInsertion();
    assertKeyIsForgotten();

    atomically(
        tx -> tx.orElse(first -> map.put(first, key, 1) == null ? first.retry() : 1, second -> 0));
    assertKeyIsForgotten();
  }

  @Test
  void aFinalizersInsertionIsNotLost() {
    atomicallyWith(tx -> map.put(tx, key, 1), old -> abandonInsertion());

    assertThat(map.asMap()).isEqualTo(Map.of(key, 1));
  }

  @Test
  void aKeyThatAFinalizerMissedStaysAbsentUntilItEnds() {
    List<Worker> inserters = new ArrayList<>();
    atomicallyWith(
        tx -> map.get(tx, key),
        absent -> {
          abandonInsertion();
          inserters.add(Worker.blockedIn(() -> map.asMap().put(key, 1)));
          assertThat(map.peek(key)).isNull();
        });

    inserters.forEach(Worker::join);
    assertThat(map.peek(key)).isEqualTo(1);
  }

  @Test
  void anIrrevocableBodyKeepsTheCellOfAKeyThatItMissed() {
    Worker inserter =
        irrevocably(
            tx -> {
              assertThat(map.get(tx, key)).isNull();
              abandonInsertion();
              Worker blocked = Worker.blockedIn(() -> map.asMap().merge(key, 1, Integer::sum));
              map.put(tx, key, 10);
              return blocked;
            });

    inserter.join();
    assertThat(map.peek(key)).isEqualTo(11);
  }

  @Test
  void missesOfFinalizedAndIrrevocableBodiesLeaveNothing() {
    atomicallyWith(tx -> map.get(tx, key), absent -> {});
    assertKeyIsForgotten();

    irrevocably(tx -> map.get(tx, key));
    assertKeyIsForgotten();
  }

  @Test
  void aMillionPassingKeysAndAMillionMissesLeaveNothing() {
    for (int i = 0; i < MANY; i++) {
      int passing = i;
      atomically(tx -> map.put(tx, passing, 1));
      atomically(tx -> map.remove(tx, passing));
      atomically(tx -> map.get(tx, MANY + passing));
    }

    assertThat(GraphLayout.parseInstance(map).totalSize()).isLessThan(1_000);
  }

  @Test
  void theTableGrowsAndLosesNoConcurrentInsertion() {
    int keys = 50_000;
    Runnable countEach =
        () -> IntStream.range(0, keys).forEach(i -> map.asMap().merge(i * 7919, 1, Integer::sum));
    Worker rival = Worker.start(countEach::run);
    countEach.run();
    rival.join();

    assertThat(map.asMap().values()).hasSize(keys).containsOnly(2);
  }

  @Test
  void theTableShrinksAfterABulkRemovalAndLosesNoConcurrentInsertion() {
    int bulk = 100_000;
    AtomicInteger inserted = new AtomicInteger();
    atomically(tx -> IntStream.range(0, bulk).forEach(i -> map.put(tx, i, 1)));

    Worker.whileRepeating(
        () -> {
          int next = inserted.incrementAndGet();
          assertThat(map.asMap().put(-next, 1)).isNull();
          assertThat(map.asMap().remove(-next)).isOne();
        },
        () -> IntStream.range(0, bulk).forEach(i -> assertThat(map.asMap().remove(i)).isOne()));

    assertThat(map.asMap()).isEmpty();
    assertThat(GraphLayout.parseInstance(map).totalSize()).isLessThan(40_000);
  }

  @Test
  void anEntryCostsLessThanTwiceAConcurrentHashMaps() {
    Map<Object, Integer> plain = new ConcurrentHashMap<>();
    IntStream.range(0, 5_000).forEach(i -> plain.put(i, 0));
    map.asMap().putAll(plain);
    long keys = GraphLayout.parseInstance(plain.keySet().toArray()).totalSize();

    assertThat(GraphLayout.parseInstance(map).totalSize() - keys)
        .isLessThan(2 * (GraphLayout.parseInstance(plain).totalSize() - keys));
  }
}
