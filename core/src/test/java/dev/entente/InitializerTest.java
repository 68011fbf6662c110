package dev.entente;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.Stm.atomicallyWith;
import static dev.entente.Stm.irrevocably;
import static dev.entente.Stm.snapshot;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.collection.TMap;
import dev.entente.support.Held;
import dev.entente.support.Rejected;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A class initializer's transactions are its own. Each test is the first to touch its class. */
class InitializerTest {
  private static final TLong SHARED = TLong.of(0);
  private static final TLong CONTESTED = TLong.of(0);
  private static final TLong SIGNAL = TLong.of(0);

  private static TLong seeded() {
    TLong value = TLong.of(0);
    atomically(tx -> value.set(tx, value.get(tx) + 3));
    return value;
  }

  private static TLong sharedIncremented() {
    atomically(tx -> SHARED.set(tx, SHARED.get(tx) + 1));
    return SHARED;
  }

  @Test
  void itsWritesOutlastARerunAndARollback() {
    class Prices {
      static final TLong TEA = seeded();
    }
    assertThatThrownBy(
            () ->
                atomically(
                    tx -> {
                      assertThat(Prices.TEA.get(tx)).isEqualTo(3);
                      tx.retryFor(Duration.ofMillis(1));
                      throw new Rejected();
                    }))
        .isInstanceOf(Rejected.class);
    assertThat(Prices.TEA.peek()).isEqualTo(3);
  }

  @Test
  void itIsNotBrokenByTheBodysConflictNorDoesItSeeTheBodysWrites() {
    class Late {
      static final long SEEN = atomicallyGet(CONTESTED::get);
    }
    TLong read = TLong.of(0);
    Staged staged = new Staged();
    staged.atomically(
        tx -> {
          read.get(tx);
          CONTESTED.set(tx, -1);
          staged.duringFirstRun(
              rival -> {
                read.add(rival, 1);
                CONTESTED.set(rival, 7);
              });
          assertThat(Late.SEEN).isEqualTo(7);
        });
    assertThat(staged.runs()).isEqualTo(2);
  }

  @Test
  void itIsNotBrokenByABodyThatRunsWithoutALog() {
    class Rare {
      static final TLong VALUE = seeded();
    }
    List<TLong> cells = Stream.generate(() -> TLong.of(0)).limit(64).toList();
    for (int call = 0; call <= 100; call++) {
      boolean last = call == 100;
      long sum =
          atomicallyGet(
              tx ->
                  cells.stream().mapToLong(c -> c.get(tx)).sum() + (last ? Rare.VALUE.get(tx) : 0));
      assertThat(sum).isEqualTo(last ? 3 : 0);
    }
  }

  @Test
  void itMayFillANewMapThroughAViewThatTheSameBodyUsesAllTheTime() {
    class Table {
      static final TMap<String, Integer> MAP = TMap.create();

      static {
        MAP.asMap().put("tea", 3);
      }
    }
    TMap<String, Integer> busy = TMap.create();
    for (int call = 0; call <= 1000; call++) {
      boolean last = call == 1000;
      atomically(
          tx -> {
            busy.asMap().put("key", 1);
            if (last) {
              Table.MAP.get(tx, "tea");
              tx.retryFor(Duration.ofMillis(1));
            }
          });
    }
    assertThat(Table.MAP.peek("tea")).isEqualTo(3);
  }

  @Test
  void itMayRunInsideEveryKindOfCallAndCallback() {
    class InSnapshot {
      static final TLong VALUE = seeded();
    }
    class InFinalizer {
      static final TLong VALUE = seeded();
    }
    class InPredicate {
      static final TLong VALUE = seeded();
    }
    class InFunction {
      static final TLong VALUE = seeded();
    }
    class Outermost {
      static final long VALUE = snapshot(SIGNAL::get) * 0 + irrevocably(tx -> 3);
    }
    TLong number = TLong.of(0);
    snapshot(tx -> InSnapshot.VALUE.peek());
    atomicallyWith(number::get, result -> InFinalizer.VALUE.peek());
    atomically(tx -> number.test(tx, n -> n < InPredicate.VALUE.peek()));
    atomically(tx -> number.setDeferred(tx, number.defer(tx).map(n -> InFunction.VALUE.peek())));
    long sum = atomicallyGet(tx -> number.get(tx) + Outermost.VALUE);
    assertThat(sum).isEqualTo(6);
    assertThat(List.of(InSnapshot.VALUE, InFinalizer.VALUE, InPredicate.VALUE))
        .allMatch(value -> value.peek() == 3);
  }

  @Test
  void itMayWriteWhatTheBodyHasReadAndWritten() {
    class Plugin {
      static final TLong REGISTRY = sharedIncremented();
    }
    long before = SHARED.peek();
    atomically(
        tx -> {
          SHARED.set(tx, SHARED.get(tx) + 10);
          Plugin.REGISTRY.add(tx, 100);
        });
    assertThat(SHARED.peek()).isEqualTo(before + 111);
  }

  @Test
  void itJoinsAnIrrevocableBodyThatHasReadWhatItWrites() {
    class Plugin {
      static final TLong REGISTRY = sharedIncremented();
    }
    long growth = irrevocably(tx -> -SHARED.get(tx) + Plugin.REGISTRY.get(tx));
    assertThat(growth).isOne();
  }

  @Test
  void itIsRefusedRatherThanLeftWaitingForItsOwnThreadsFinalizer() {
    class Plugin {
      static final TLong REGISTRY = sharedIncremented();
    }
    assertThatThrownBy(() -> atomicallyWith(SHARED::get, result -> Plugin.REGISTRY.peek()))
        .isInstanceOf(ExceptionInInitializerError.class)
        .cause()
        .hasMessageContaining("class initializer");
  }

  @Test
  void itMayWaitForAnotherThread() {
    class Patient {
      static final TLong VALUE = awaitSignal();
    }
    TLong first = TLong.of(0);
    Worker body =
        Worker.blockedIn(
            () -> atomically(tx -> first.set(tx, first.get(tx) + Patient.VALUE.get(tx))));
    atomically(tx -> SIGNAL.set(tx, 5));
    body.join();
    assertThat(first.peek()).isEqualTo(5);
  }

  private static TLong awaitSignal() {
    atomically(tx -> tx.check(SIGNAL.get(tx) != 0));
    return SIGNAL;
  }

  @Test
  void theBodysOwnNestedTransactionsStillJoinItAfterwards() {
    class Early {
      static final TLong VALUE = seeded();
    }
    assertThatThrownBy(
            () ->
                atomically(
                    tx -> {
                      TLong value = Early.VALUE;
                      atomically(nested -> value.add(nested, 1));
                      throw new Rejected();
                    }))
        .isInstanceOf(Rejected.class);
    assertThat(Early.VALUE.peek()).isEqualTo(3);
  }

  @Test
  void aSnapshotThatHasNotReadYetSeesWhatItWrote() {
    class Prices {
      static final TLong TEA = seeded();
    }
    long seen = snapshot(tx -> Prices.TEA.get(tx));
    assertThat(seen).isEqualTo(3);
  }

  @Test
  void onceItHasJoinedAnIrrevocableBodyItSeesItsOwnWrites() {
    class Plugin {
      static final long SEEN = atomicallyGet(sharedIncremented()::get);
    }
    long growth = irrevocably(tx -> -SHARED.get(tx) + Plugin.SEEN);
    assertThat(growth).isOne();
  }

  @Test
  void aRankedBodyGivesWayToItEvenFromAPredicate() {
    class Plugin {
      static final TLong REGISTRY = sharedIncremented();
    }
    long before = SHARED.peek();
    TLong hot = TLong.of(0);
    Staged staged = new Staged();
    staged.atomically(
        tx -> {
          hot.set(tx, hot.get(tx) + SHARED.get(tx));
          if (staged.runs() <= 8) {
            staged.meanwhile(rival -> hot.add(rival, 1));
          } else {
            hot.test(tx, value -> Plugin.REGISTRY.peek() > 0);
          }
        });
    assertThat(SHARED.peek()).isEqualTo(before + 1);
  }

  @Test
  void itIsRefusedRatherThanLeftWaitingForARivalThatWaitsForItsThreadsFinalizer() {
    class Plugin {
      static final TLong REGISTRY = sharedIncremented();
    }
    TLong pinned = TLong.of(0);
    AtomicReference<Worker> rival = new AtomicReference<>();
    Finalizer<Object, RuntimeException> touch =
        none -> {
          rival.set(Worker.blockedIn(() -> irrevocably(tx -> SHARED.get(tx) + pinned.get(tx))));
          Plugin.REGISTRY.peek();
        };
    assertThatThrownBy(() -> atomicallyWith(Held.returningNull(tx -> pinned.set(tx, 1)), touch))
        .isInstanceOf(ExceptionInInitializerError.class);
    rival.get().join();
  }
}
