package dev.entente.collection;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.Stm.irrevocably;
import static dev.entente.Stm.snapshot;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.InvariantException;
import dev.entente.Registration;
import dev.entente.Stm;
import dev.entente.TLong;
import dev.entente.Txn;
import dev.entente.TxnAction;
import dev.entente.engine.kernel.Transaction;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a lazy scan returns, and what it depends on. */
class ScanTest {
  enum Kind {
    HASHED,
    SORTED;

    /** Maps 0, 10, 20 and so on to 1. */
    AbstractTMap<Integer, Integer> filled(int count) {
      Map<Integer, Integer> mappings = keys(count).stream().collect(toMap(key -> key, key -> 1));
      return this == HASHED ? TMap.copyOf(mappings) : TSortedMap.copyOf(mappings);
    }
  }

  private final Staged staged = new Staged();
  private final TLong output = TLong.of(0);

  private static List<Integer> keys(int count) {
    return IntStream.range(0, count).mapToObj(i -> 10 * i).toList();
  }

  private static Iterator<Integer> keysOf(Txn tx, AbstractTMap<Integer, Integer> map) {
    return map.scan(tx).map(Map.Entry::getKey).iterator();
  }

  private int attempts(TxnAction<RuntimeException> body, TxnAction<RuntimeException> rival) {
    Staged own = new Staged();
    own.atomically(
        tx -> {
          output.add(tx, 1);
          body.run(tx);
          own.duringFirstRun(rival);
        });
    return own.runs();
  }

  @ParameterizedTest
  @EnumSource
  void findingOneEntryOfManyReadsOneCell(Kind kind) {
    AbstractTMap<Integer, Integer> map = kind.filled(100_000);
    staged.atomically(
        tx -> {
          Transaction.of(tx).spill();
          int before = Transaction.of(tx).view.size();
          assertThat(map.scan(tx).findAny()).isPresent();
          assertThat(Transaction.of(tx).view.size() - before).isBetween(1, 2);
        });
  }

  @ParameterizedTest
  @EnumSource
  void anEarlyStopDependsOnWhatItReturnedAndNotOnDistantKeys(Kind kind) {
    AbstractTMap<Integer, Integer> map = kind.filled(1_000);
    AtomicInteger found = new AtomicInteger();
    TxnAction<RuntimeException> findOne = tx -> found.set(keysOf(tx, map).next());

    assertThat(attempts(findOne, tx -> map.put(tx, found.get(), 2))).isEqualTo(2);
    assertThat(attempts(findOne, tx -> map.remove(tx, found.get()))).isEqualTo(2);
    TxnAction<RuntimeException> distant =
        tx -> {
          keys(1_000).stream()
              .filter(key -> key > 1_000 && key != found.get())
              .forEach(key -> map.remove(tx, key));
          IntStream.range(20_000, 25_000).forEach(key -> map.put(tx, key, 1));
        };
    assertThat(attempts(findOne, distant)).isOne();
  }

  @ParameterizedTest
  @EnumSource
  void aScanThatEndsConflictsWithAnyChange(Kind kind) {
    AbstractTMap<Integer, Integer> map = kind.filled(100);
    TxnAction<RuntimeException> search =
        tx -> assertThat(map.scan(tx).anyMatch(entry -> entry.getValue() < 0)).isFalse();

    assertThat(attempts(search, tx -> map.put(tx, 555, 1))).isEqualTo(2);
    assertThat(attempts(search, tx -> map.put(tx, 555, 2))).isEqualTo(2);
    assertThat(attempts(search, tx -> map.remove(tx, 555))).isEqualTo(2);
  }

  @ParameterizedTest
  @EnumSource
  void aRetryWaitsForAMatchingEntry(Kind kind) {
    for (int key : List.of(50, 55)) {
      AbstractTMap<Integer, Integer> map = kind.filled(100);
      Worker waiter =
          staged.blockedIn(tx -> tx.check(map.scan(tx).anyMatch(entry -> entry.getValue() == 2)));
      atomically(tx -> map.put(tx, key, 2));
      waiter.join();
    }
    assertThat(staged.runs()).isEqualTo(4);
  }

  @ParameterizedTest
  @EnumSource
  void aScanReturnsKeysThatARivalAddedBeforeItDependedOnThem(Kind kind) {
    AbstractTMap<Integer, Integer> map = kind.filled(100);
    List<Integer> seen = new ArrayList<>();
    irrevocably(
        tx -> {
          Iterator<Integer> keys = keysOf(tx, map);
          seen.add(keys.next());
          // So many that a hash table is replaced.
          staged.meanwhile(
              rival -> keys(2_000).stream().skip(100).forEach(key -> map.put(rival, key, 1)));
          keys.forEachRemaining(seen::add);
          return null;
        });
    assertThat(seen.stream().sorted()).isEqualTo(keys(2_000));
  }

  @ParameterizedTest
  @EnumSource
  void aSnapshotScansTheStateAtItsStart(Kind kind) {
    AbstractTMap<Integer, Integer> map = kind.filled(200);
    List<Integer> seen = new ArrayList<>();
    snapshot(
        tx -> {
          Iterator<Integer> keys = keysOf(tx, map);
          seen.add(keys.next());
          staged.meanwhile(map::clear);
          staged.meanwhile(rival -> keys(2_000).forEach(key -> map.put(rival, key + 1, 1)));
          keys.forEachRemaining(seen::add);
          return null;
        });
    assertThat(seen.stream().sorted()).isEqualTo(keys(200));
  }

  @ParameterizedTest
  @EnumSource
  void everyAttemptSeesOneStateWhileValuesMoveBetweenKeys(Kind kind) {
    AbstractTMap<Integer, Integer> map = kind.filled(80);
    AtomicBoolean done = new AtomicBoolean();
    Worker mover =
        Worker.start(
            () -> {
              Random random = new Random(1);
              while (!done.get()) {
                int to = random.nextInt(800);
                atomically(
                    tx -> map.merge(tx, to, map.remove(tx, keysOf(tx, map).next()), Integer::sum));
              }
            });
    Set<Integer> sums = new HashSet<>();
    try {
      for (int i = 0; i < 2_000; i++) {
        atomically(tx -> sums.add(map.scan(tx).mapToInt(Map.Entry::getValue).sum()));
      }
    } finally {
      done.set(true);
    }
    mover.join();
    assertThat(sums).containsExactly(80);
  }

  @ParameterizedTest
  @EnumSource
  void aReusedScanIsReplayedUntilTheMapChanges(Kind kind) {
    AbstractTMap<Integer, Integer> map = kind.filled(100);
    List<Integer> sums = new ArrayList<>();
    AtomicInteger blockRuns = new AtomicInteger();
    List<TxnAction<RuntimeException>> changes =
        List.of(
            tx -> {}, tx -> map.put(tx, 5, 1), tx -> map.put(tx, 5, 2), tx -> map.remove(tx, 5));
    staged.atomically(
        tx -> {
          sums.add(
              tx.reuse(
                  "sum",
                  block -> {
                    blockRuns.incrementAndGet();
                    return map.scan(block).mapToInt(Map.Entry::getValue).sum();
                  }));
          output.set(tx, output.get(tx) + 1);
          if (staged.runs() <= changes.size()) {
            staged.meanwhile(changes.get(staged.runs() - 1));
            staged.meanwhile(rival -> output.add(rival, 1));
          }
        });
    assertThat(sums).containsExactly(100, 100, 101, 102, 100);
    assertThat(blockRuns).hasValue(4);
  }

  @ParameterizedTest
  @EnumSource
  void anInvariantMayScan(Kind kind) {
    AbstractTMap<Integer, Integer> map = kind.filled(100);
    Registration some = Stm.invariant("some", tx -> map.scan(tx).findAny().isPresent());
    Registration positive =
        Stm.invariant("positive", tx -> map.scan(tx).allMatch(entry -> entry.getValue() > 0));
    try (some;
        positive) {
      assertThatThrownBy(() -> atomically(tx -> map.put(tx, 5, 0)))
          .isInstanceOf(InvariantException.class);
      keys(99).forEach(key -> atomically(tx -> map.remove(tx, key)));
      assertThatThrownBy(() -> atomically(tx -> map.remove(tx, 990)))
          .isInstanceOf(InvariantException.class);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aScanIsRefusedOutsideItsBody(Kind kind) {
    AbstractTMap<Integer, Integer> map = kind.filled(10);
    Stream<?> unused = atomicallyGet(map::scan);
    Iterator<Integer> begun =
        atomicallyGet(
            tx -> {
              Staged.leaveMonitor(tx);
              Iterator<Integer> keys = keysOf(tx, map);
              keys.next();
              Worker.start(
                      () ->
                          assertThatIllegalStateException()
                              .isThrownBy(keys::next)
                              .withMessageContaining("another thread"))
                  .join();
              return keys;
            });

    assertThatIllegalStateException().isThrownBy(unused::count).withMessageContaining("the end");
    assertThatIllegalStateException().isThrownBy(() -> atomically(tx -> begun.next()));
  }

  @ParameterizedTest
  @EnumSource
  void entriesAreAnUnmodifiableCopy(Kind kind) {
    AbstractTMap<Integer, Integer> map = kind.filled(1);
    List<Map.Entry<Integer, Integer>> entries = atomicallyGet(map::entries);
    atomically(map::clear);

    assertThat(entries).containsExactly(Map.entry(0, 1));
    assertThatThrownBy(entries::clear).isInstanceOf(UnsupportedOperationException.class);
    assertThatThrownBy(() -> entries.get(0).setValue(2))
        .isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void scansOfAHashMapStartAtDifferentKeys() {
    AbstractTMap<Integer, Integer> map = Kind.HASHED.filled(1_000);
    Stream<Integer> firsts = Stream.generate(() -> atomicallyGet(tx -> keysOf(tx, map).next()));

    assertThat(firsts.limit(100).distinct().count()).isGreaterThan(20);
  }

  @Test
  void aRangeScanDependsOnlyOnThePagesThatItReached() {
    TSortedSet<Integer> set = TSortedSet.copyOf(keys(1_000));
    TxnAction<RuntimeException> down =
        tx -> assertThat(set.scanDescending(tx, KeyRange.lessThan(5_000)).limit(3)).hasSize(3);

    assertThat(attempts(down, tx -> set.add(tx, 4_995))).isEqualTo(2);
    assertThat(attempts(down, tx -> set.addAll(tx, List.of(4_005, 6_005)))).isOne();
  }

  @Test
  void badArgumentsAreNamed() {
    TSortedMap<Integer, Integer> map = TSortedMap.create();
    atomically(
        tx -> {
          assertThatNullPointerException()
              .isThrownBy(() -> map.scan(tx, null))
              .withMessage("range");
          assertThatIllegalArgumentException()
              .isThrownBy(() -> map.scanDescending(tx, KeyRange.closedOpen(5, 1)))
              .withMessageStartingWith("range [5..1)");
        });
    assertThatNullPointerException().isThrownBy(() -> map.scan(null)).withMessage("tx");
    assertThatNullPointerException().isThrownBy(() -> KeyRange.atLeast(null)).withMessage("low");
    assertThatNullPointerException().isThrownBy(() -> KeyRange.open(1, null)).withMessage("high");
  }

  @Test
  void aRangeIsAValue() {
    assertThat(KeyRange.atMost(5))
        .isEqualTo(KeyRange.atMost(5))
        .hasSameHashCodeAs(KeyRange.atMost(5))
        .isNotIn(KeyRange.lessThan(5), KeyRange.atLeast(5), KeyRange.atMost(6))
        .hasToString("(..5]");
  }
}
