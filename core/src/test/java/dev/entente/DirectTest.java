package dev.entente;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyWith;
import static dev.entente.Stm.snapshot;
import static dev.entente.support.Routed.Route.DIRECT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Named.named;

import dev.entente.collection.TMap;
import dev.entente.collection.TQueue;
import dev.entente.support.Await;
import dev.entente.support.Cell;
import dev.entente.support.EachKind;
import dev.entente.support.Held;
import dev.entente.support.Hybrid;
import dev.entente.support.Kind;
import dev.entente.support.Rejected;
import dev.entente.support.Routed;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import dev.entente.sync.TMVar;
import dev.entente.sync.TPromise;
import dev.entente.sync.TSemaphore;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A direct attempt writes in place, and yet is a transaction like any other to all who look. */
@Hybrid
class DirectTest {
  private static final int ROUNDS = 3000;

  /** A value that only attempts that are undone write. */
  private static final long POISON = -1000;

  private final Routed routed = new Routed();

  /** A wait, and the change that ends it. */
  record Wait(Worker.Task waiter, TxnAction<RuntimeException> change) {}

  @EachKind
  void nobodySeesItHalfDone(Kind kind) {
    List<Cell> pair = List.of(kind.cell(), kind.cell());
    Onlookers onlookers = new Onlookers(pair);
    routed.directly(
        tx -> {
          pair.get(0).set(tx, POISON);
          onlookers.letLook();
          pair.forEach(cell -> cell.set(tx, 1));
        });
    assertThat(onlookers.seen()).containsOnly(List.of(1L, 1L));
    assertThat(routed.routes()).containsExactly(DIRECT);
  }

  @EachKind
  void nobodySeesWhatItRollsBack(Kind kind) {
    List<Cell> pair = List.of(kind.cell(), kind.cell());
    Onlookers onlookers = new Onlookers(pair);
    reject(
        tx -> {
          pair.forEach(cell -> cell.set(tx, POISON));
          onlookers.letLook();
        });
    assertThat(onlookers.seen()).containsOnly(List.of(0L, 0L));
    assertThat(routed.routes()).containsExactly(DIRECT);
  }

  @EachKind
  void itsCommitIsAConflictForALoggedReader(Kind kind) {
    Cell cell = kind.cell();
    Staged staged = new Staged();
    staged.atomically(
        tx -> {
          cell.add(tx, cell.get(tx) + 1);
          if (staged.runs() == 1) {
            Worker.start(() -> routed.directly(rival -> cell.set(rival, 10))).join();
          }
        });
    assertThat(cell.peek()).isEqualTo(21);
    assertThat(routed.routes()).containsExactly(DIRECT);
  }

  @EachKind
  void racingDirectAndLoggedTransactionsAndOnlookersSeeOnlyWholeCommits(Kind kind) {
    Cell left = kind.cell();
    Cell right = kind.cell();
    AtomicInteger badViews = new AtomicInteger();
    Consumer<Boolean> expect = sound -> badViews.addAndGet(sound ? 0 : 1);
    TxnAction<RuntimeException> look =
        tx -> expect.accept(left.get(tx) == right.get(tx) && left.get(tx) >= 0);
    TxnAction<RuntimeException> increment =
        tx -> {
          look.run(tx);
          left.add(tx, 1);
          right.add(tx, 1);
        };
    Staged staged = new Staged();
    Worker.whileRepeating(
        () -> expect.accept(left.peek() >= 0),
        () ->
            Worker.inParallel(
                3,
                thread -> {
                  for (int i = 0; i < ROUNDS; i++) {
                    switch (thread) {
                      case 0 -> routed.directly(increment);
                      case 1 -> reject(tx -> left.set(tx, POISON));
                      default -> staged.atomically(increment);
                    }
                    if (i % 100 == 0) {
                      snapshot(Held.returningNull(look));
                    }
                  }
                }));
    assertThat(badViews).hasValue(0);
    assertThat(List.of(left.peek(), right.peek())).containsOnly(2L * ROUNDS);
    assertThat(routed.routes()).contains(DIRECT);
  }

  @EachKind
  void itsOwnPeekSeesTheCommittedValues(Kind kind) {
    List<Cell> cells = kind.cells(2);
    routed.directly(
        tx -> {
          cells.get(0).set(tx, 1);
          cells.get(0).set(tx, 2);
          assertThat(cells).map(Cell::peek).containsOnly(0L);
        });
    assertThat(routed.routes()).containsExactly(DIRECT);
  }

  @EachKind
  void aNestedBlockIsUndoneInPlace(Kind kind) {
    List<Cell> cells = kind.cells(3);
    routed.directly(
        tx -> {
          cells.get(0).set(tx, 1);
          assertThatThrownBy(
                  () ->
                      atomically(
                          inner -> {
                            cells.forEach(cell -> cell.add(inner, 10));
                            cells.forEach(cell -> cell.commit(POISON));
                            throw new Rejected();
                          }))
              .isInstanceOf(Rejected.class);
          cells.get(1).add(tx, 2);
        });
    assertThat(cells).map(Cell::peek).containsExactly(1L, 2L, 0L);
    assertThat(routed.routes()).containsExactly(DIRECT);
  }

  static Stream<Named<Wait>> waits() {
    TLong tested = TLong.of(0);
    TLong timed = TLong.of(1);
    TLong second = TLong.of(0);
    TLong finalized = TLong.of(0);
    TMap<String, Integer> keyed = TMap.create();
    TMap<String, Integer> sized = TMap.create();
    TQueue<String> queue = TQueue.unbounded();
    TSemaphore permits = TSemaphore.of(0);
    TMVar<String> box = TMVar.of("full");
    TPromise<String> promise = TPromise.create();
    Stream<Named<Wait>> reads =
        Stream.of(Kind.values())
            .map(
                kind -> {
                  Cell cell = kind.cell();
                  return waiting(
                      "a read of " + kind, tx -> tx.check(cell.get(tx) > 0), tx -> cell.set(tx, 1));
                });
    return Stream.concat(
        reads,
        Stream.of(
            waiting("test", tx -> tx.check(tested.test(tx, n -> n > 0)), tx -> tested.add(tx, 1)),
            waiting(
                "retryFor",
                tx -> tx.retryFor(Duration.ofDays(timed.get(tx))),
                tx -> timed.set(tx, 0)),
            waiting(
                "orElse",
                tx -> tx.orElse(Txn::retry, Held.returningNull(b -> b.check(second.get(b) > 0))),
                tx -> second.add(tx, 1)),
            waiting("a key", tx -> tx.check(keyed.containsKey(tx, "a")), put(keyed)),
            waiting("a size", tx -> tx.check(sized.size(tx) > 0), put(sized)),
            waiting("a queue", queue::take, tx -> queue.put(tx, "item")),
            waiting("a semaphore", permits::acquire, permits::release),
            waiting("a full box", tx -> box.put(tx, "next"), box::take),
            waiting("a promise", promise::get, tx -> promise.complete(tx, "done")),
            named(
                "a finalized body",
                new Wait(
                    () ->
                        atomicallyWith(
                            Held.returningNull(tx -> tx.check(finalized.get(tx) > 0)), none -> {}),
                    tx -> finalized.add(tx, 1)))));
  }

  @ParameterizedTest
  @MethodSource("waits")
  void itsCommitWakesAWaiter(Wait wait) {
    Worker waiter = Worker.blockedIn(wait.waiter());
    routed.directly(wait.change());
    waiter.join();
    assertThat(routed.routes()).containsExactly(DIRECT);
  }

  private static Named<Wait> waiting(
      String name, TxnAction<RuntimeException> body, TxnAction<RuntimeException> change) {
    return named(name, new Wait(() -> atomically(body), change));
  }

  private static TxnAction<RuntimeException> put(TMap<String, Integer> map) {
    return tx -> map.put(tx, "a", 1);
  }

  private void reject(TxnAction<RuntimeException> body) {
    assertThatThrownBy(
            () ->
                routed.directly(
                    tx -> {
                      body.run(tx);
                      throw new Rejected();
                    }))
        .isInstanceOf(Rejected.class);
  }

  /** A logged body that is already running, a peek and a snapshot, each about to read the cells. */
  private static final class Onlookers {
    private final AtomicInteger ready = new AtomicInteger();
    private final AtomicInteger looking = new AtomicInteger();
    private final AtomicBoolean mayLook = new AtomicBoolean();
    private final Queue<List<Long>> seen = new ConcurrentLinkedQueue<>();
    private final List<Worker> workers;

    Onlookers(List<Cell> cells) {
      TxnFunction<Boolean, RuntimeException> look =
          tx -> seen.add(cells.stream().map(cell -> cell.get(tx)).toList());
      workers =
          List.of(
              Worker.start(() -> new Staged().atomically(tx -> whenLet(() -> look.apply(tx)))),
              Worker.start(() -> whenLet(() -> seen.add(cells.stream().map(Cell::peek).toList()))),
              Worker.start(() -> whenLet(() -> snapshot(look))));
      Await.until("the onlookers are ready", () -> ready.get() == workers.size());
    }

    private void whenLet(Runnable look) {
      ready.incrementAndGet();
      Await.until("they may look", mayLook::get);
      looking.incrementAndGet();
      look.run();
    }

    /** Returns once each has looked or is held up. */
    void letLook() {
      mayLook.set(true);
      Await.until("they look", () -> looking.get() >= workers.size());
      for (Worker worker : workers) {
        Await.until("it stops", () -> worker.thread().getState() != Thread.State.RUNNABLE);
      }
    }

    List<List<Long>> seen() {
      workers.forEach(Worker::join);
      assertThat(seen).hasSameSizeAs(workers);
      return List.copyOf(seen);
    }
  }
}
