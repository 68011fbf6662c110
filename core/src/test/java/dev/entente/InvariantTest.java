package dev.entente;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.Stm.atomicallyWith;
import static dev.entente.Stm.invariant;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.collection.TMap;
import dev.entente.collection.TQueue;
import dev.entente.collection.TSortedMap;
import dev.entente.engine.cell.Marks;
import dev.entente.support.Held;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Conditions that no commit may make false. */
class InvariantTest {
  private final TLong left = TLong.of(1);
  private final TLong right = TLong.of(1);
  private final AtomicInteger evaluations = new AtomicInteger();

  private Registration sumIsPositive() {
    return invariant(
        "sum is positive",
        tx -> {
          evaluations.incrementAndGet();
          return left.get(tx) + right.get(tx) > 0;
        });
  }

  private static void assertRefused(TxnAction<RuntimeException> body) {
    assertThatThrownBy(() -> atomically(body)).isInstanceOf(InvariantException.class);
  }

  @Test
  void everyWayOfBreakingItThrowsWithItsNameAndHasNoEffect() {
    sumIsPositive();
    AtomicInteger effects = new AtomicInteger();
    List<TxnAction<RuntimeException>> bodies =
        List.of(
            tx -> left.set(tx, left.get(tx) - 2),
            tx -> left.add(tx, -2),
            tx -> left.setDeferred(tx, right.defer(tx).map(n -> -n)),
            tx -> tx.beforeCommit(last -> left.set(last, -1)));
    for (TxnAction<RuntimeException> body : bodies) {
      assertThatThrownBy(() -> atomically(body))
          .isInstanceOf(InvariantException.class)
          .hasMessageContaining("sum is positive");
      assertThatThrownBy(() -> Stm.irrevocably(Held.returningNull(body)))
          .isInstanceOf(InvariantException.class);
      assertThatThrownBy(
              () -> atomicallyWith(Held.returningNull(body), none -> effects.incrementAndGet()))
          .isInstanceOf(InvariantException.class);
    }
    assertThat(left.peek()).isOne();
    assertThat(effects).hasValue(0);
  }

  @Test
  void itIsCheckedOnceOnTheFinalStateAndOnlyIfWhatItReadIsWritten() {
    sumIsPositive();
    evaluations.set(0);
    atomically(tx -> TLong.of(0).add(tx, left.get(tx)));
    assertThat(evaluations).hasValue(0);
    atomically(
        tx -> {
          atomically(nested -> left.set(nested, -10));
          right.set(tx, 11);
        });
    assertThat(evaluations).hasValue(1);
  }

  @Test
  void whatItDependsOnFollowsEachEvaluation() {
    TVar<TLong> chosen = TVar.of(left);
    invariant(
        "chosen is positive",
        tx -> evaluations.incrementAndGet() > 0 && chosen.get(tx).get(tx) > 0);
    atomically(tx -> right.set(tx, 0));
    assertRefused(tx -> chosen.set(tx, right));
    atomically(
        tx -> {
          chosen.set(tx, right);
          right.set(tx, 5);
        });
    evaluations.set(0);
    atomically(tx -> left.set(tx, -1));
    assertThat(evaluations).hasValue(0);
    assertRefused(tx -> right.set(tx, 0));
  }

  @Test
  void twoCommitsThatBreakItOnlyTogetherCannotBothSucceed() {
    Staged staged = new Staged();
    AtomicBoolean raced = new AtomicBoolean(true);
    invariant(
        "sum is positive",
        tx -> {
          boolean holds = left.get(tx) + right.get(tx) > 0;
          if (!raced.getAndSet(true)) {
            staged.meanwhile(rival -> right.add(rival, -1));
          }
          return holds;
        });
    raced.set(false);
    assertRefused(tx -> left.add(tx, -1));
    assertThat(left.peek() + right.peek()).isOne();
  }

  @Test
  void itCoversAbsentKeysSizesQueuesPredicatesAndArrays() {
    TMap<String, Integer> map = TMap.create();
    TSortedMap<Integer, Integer> sorted = TSortedMap.create();
    TQueue<String> queue = TQueue.unbounded();
    TLongArray array = TLongArray.ofLength(100);
    invariant("no root", tx -> !map.containsKey(tx, "root"));
    invariant("small", tx -> map.asMap().size() <= 2);
    invariant("no negative key", tx -> sorted.lowerKey(tx, 0) == null);
    invariant("empty", queue::isEmpty);
    invariant("low", tx -> left.test(tx, n -> n < 10));
    invariant("zero", tx -> array.get(tx, 70) == 0);

    assertRefused(tx -> map.put(tx, "root", 1));
    atomically(tx -> map.putAll(tx, Map.of("a", 1, "b", 2)));
    assertRefused(tx -> map.put(tx, "c", 3));
    IntStream.range(0, 200).forEach(key -> sorted.asMap().put(key, key));
    assertRefused(tx -> sorted.put(tx, -1, 0));
    assertRefused(tx -> queue.put(tx, "item"));
    atomically(tx -> left.add(tx, 8));
    assertRefused(tx -> left.add(tx, 1));
    assertRefused(tx -> array.add(tx, 70, 1));
  }

  @Test
  void oneThatIsFalseIsNotRegistered() {
    assertThatThrownBy(() -> invariant("zero", tx -> left.get(tx) == 0))
        .isInstanceOf(InvariantException.class);
    atomically(tx -> left.set(tx, 2));
    assertThat(Marks.any(left)).isFalse();
  }

  @Test
  void registeringWaitsForACommitThatIsInItsFinalizer() {
    Held.inFinalizer(tx -> left.set(tx, -5))
        .holdsOff(
            () -> assertThatThrownBy(this::sumIsPositive).isInstanceOf(InvariantException.class));
  }

  @Test
  void aBodyThatBeganBeforeTheRegistrationIsChecked() {
    Staged staged = new Staged();
    assertThatThrownBy(
            () ->
                staged.atomically(
                    tx -> {
                      left.set(tx, -5);
                      if (staged.runs() == 1) {
                        Worker.start(this::sumIsPositive).join();
                      }
                    }))
        .isInstanceOf(InvariantException.class);
  }

  @Test
  void itCannotWriteOrWaitAndItsExceptionReachesTheCommitter() {
    assertThatThrownBy(() -> invariant("writes", tx -> left.getAndSet(tx, 2) > 0))
        .hasMessageContaining("cannot write");
    assertThatThrownBy(() -> invariant("waits", tx -> left.get(tx) > 1 || tx.<Boolean>retry()))
        .hasMessageContaining("cannot wait");
    invariant("divides", tx -> 1 / left.get(tx) >= 0);
    assertThatThrownBy(() -> atomically(tx -> left.set(tx, 0)))
        .isInstanceOf(ArithmeticException.class);
    assertThat(left.peek()).isOne();
  }

  @Test
  void closingEndsItAndLeavesNoMark() {
    Registration outside = sumIsPositive();
    Registration inside = sumIsPositive();
    outside.close();
    atomically(
        tx -> {
          inside.close();
          left.set(tx, -5);
        });
    assertThat(left.peek()).isEqualTo(-5);
    assertThat(Marks.any(left) || Marks.any(right)).isFalse();
  }

  @Test
  void underRacesItsMovingDependenciesAreNeverMissed() {
    List<TLong> cells = Stream.generate(() -> TLong.of(1)).limit(4).toList();
    TLong chosen = TLong.of(0);
    TxnFunction<Boolean, RuntimeException> holds =
        tx -> cells.get((int) chosen.get(tx)).get(tx) > 0;
    invariant("the chosen one is positive", holds);
    AtomicInteger refusals = new AtomicInteger();
    Worker.inParallel(
        3,
        thread -> {
          Random random = new Random(thread);
          for (int step = 0; step < 10_000; step++) {
            TLong target = random.nextInt(3) == 0 ? chosen : cells.get(random.nextInt(4));
            long value = random.nextInt(target.equals(chosen) ? 4 : 2);
            try {
              if (step % 8 == 0) {
                atomicallyWith(Held.returningNull(tx -> target.set(tx, value)), none -> {});
              } else {
                atomically(tx -> target.set(tx, value));
              }
            } catch (InvariantException e) {
              refusals.incrementAndGet();
            }
            boolean held = atomicallyGet(holds);
            assertThat(held).isTrue();
          }
        });
    assertThat(refusals).hasPositiveValue();
    assertThat(cells).filteredOn(Marks::any).hasSize(1);
  }

  @Test
  void itIsRefusedInsideATransactionAndNamesABadArgument() {
    assertThatThrownBy(() -> atomically(tx -> sumIsPositive()))
        .hasMessageContaining("Stm.invariant cannot be called inside");
    assertThatThrownBy(() -> invariant(null, tx -> true)).hasMessage("name");
    assertThatThrownBy(() -> invariant("name", null)).hasMessage("holds");
  }

  @Test
  void itDependsOnWhatItReadsThroughADeferredValue() {
    invariant("positive", tx -> left.defer(tx).get(tx) > 0);
    atomically(tx -> left.set(tx, 2));
    assertRefused(tx -> left.set(tx, 0));
  }

  @Test
  void itCannotDependOnALocal() {
    TxnLocal<Boolean> excused = TxnLocal.of(false);
    assertThatThrownBy(() -> invariant("unless excused", excused::get))
        .hasMessageContaining("cannot use a TxnLocal");
  }

  @Test
  void eachOfManyOnOneVariableIsEvaluatedOnce() {
    IntStream.range(0, 300).forEach(i -> sumIsPositive());
    evaluations.set(0);
    atomically(tx -> left.add(tx, 1));
    assertThat(evaluations).hasValue(300);
  }

  @Test
  void aRegistrationThatWaitsForAFinalizerHoldsUpNoOtherCommit() {
    Held finalizer = Held.inFinalizer(tx -> left.set(tx, 2));
    Worker registrar = Worker.blockedIn(this::sumIsPositive);
    finalizer.during(() -> atomically(tx -> TLong.of(0).add(tx, 1)));
    registrar.join();
    assertRefused(tx -> left.set(tx, -1));
  }
}
