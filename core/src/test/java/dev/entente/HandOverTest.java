package dev.entente;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.snapshot;
import static dev.entente.support.Routed.Route.DIRECT;
import static dev.entente.support.Routed.Route.LOGGED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.entente.support.Await;
import dev.entente.support.Cell;
import dev.entente.support.EachKind;
import dev.entente.support.EachScalar;
import dev.entente.support.Held;
import dev.entente.support.Hybrid;
import dev.entente.support.Kind;
import dev.entente.support.Routed;
import dev.entente.support.Scalar;
import dev.entente.support.Worker;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** When the {@code hybrid} mode gives up a direct attempt, and when it does not. */
@Hybrid
class HandOverTest {
  /** The documented limit on the writes of a direct attempt. */
  private static final int MAX_WRITES = 256;

  /** More calls than lie between two timings of a body, and than a body sits out. */
  private static final int MANY_CALLS = 300;

  private final Routed routed = new Routed();
  private final TLong count = TLong.of(0);
  private final StmStats before = Stm.stats();

  @EachKind
  void aRetryHandsOverAndThenWaits(Kind kind) {
    Cell gate = kind.cell();
    Worker waiter =
        Worker.blockedIn(() -> routed.directly(afterCounting(tx -> tx.check(gate.get(tx) > 0))));
    assertThat(count.peek()).isZero();
    gate.commit(1);
    waiter.join();
    assertCommittedOnceAfter(DIRECT, LOGGED, LOGGED);
  }

  @EachKind
  void aBranchThatRetriesAfterAWriteHandsOver(Kind kind) {
    Cell cell = kind.cell();
    routed.directly(afterCounting(orElseNothing(first -> cell.set(first, 1))));
    assertThat(cell.peek()).isZero();
    assertCommittedOnceAfter(DIRECT, LOGGED);
  }

  @EachKind
  void aBranchThatRetriesAfterReadsOnlyDoesNot(Kind kind) {
    routed.directly(afterCounting(orElseNothing(kind.cell()::get)));
    assertCommittedOnceAfter(DIRECT);
  }

  @EachKind
  void asManyWritesAsTheLimitStayDirect(Kind kind) {
    incrementCells(kind, MAX_WRITES - 1);
    assertCommittedOnceAfter(DIRECT);
  }

  @EachKind
  void oneWriteMoreHandsOver(Kind kind) {
    incrementCells(kind, MAX_WRITES);
    assertCommittedOnceAfter(DIRECT, LOGGED);
  }

  @EachKind
  void aWriteToAClaimedCellHandsOverAndWaits(Kind kind) {
    Cell cell = kind.cell();
    Held.irrevocablyAfter(cell::get)
        .holdsOff(() -> routed.directly(afterCounting(tx -> cell.set(tx, 1))));
    assertThat(cell.peek()).isOne();
    assertCommittedOnceAfter(DIRECT, LOGGED);
  }

  @Test
  void aWriteToAnOwnedCellHandsOverAndWaits() {
    Scalar cell = Kind.LONG.scalar(1);
    Held.at(
            stop ->
                atomically(
                    tx ->
                        cell.updateDeferred(
                            tx,
                            value -> {
                              stop.run();
                              return 10 * value;
                            })))
        .holdsOff(() -> routed.directly(afterCounting(tx -> cell.add(tx, 1))));
    assertThat(cell.peek()).isEqualTo(11);
    assertCommittedOnceAfter(DIRECT, LOGGED);
  }

  @EachKind
  void aReadOfWhatAFinalizerHoldsDoesNot(Kind kind) {
    Cell cell = kind.cell();
    Held.inFinalizer(tx -> cell.set(tx, 1))
        .during(() -> routed.directly(afterCounting(tx -> assertThat(cell.get(tx)).isZero())));
    assertCommittedOnceAfter(DIRECT);
  }

  @EachScalar
  void aDeferredReadAfterAReadHandsOver(Kind kind) {
    Scalar cell = kind.scalar(1);
    routed.directly(afterCounting(tx -> cell.updateDeferred(tx, value -> value + 1)));
    assertThat(cell.peek()).isEqualTo(2);
    assertCommittedOnceAfter(DIRECT, LOGGED);
  }

  @Test
  void reuseAfterAReadHandsOverBeforeItsBlockRuns() {
    AtomicInteger blockRuns = new AtomicInteger();
    routed.directly(afterCounting(tx -> tx.reuse("key", block -> blockRuns.incrementAndGet())));
    assertThat(blockRuns).hasValue(1);
    assertCommittedOnceAfter(DIRECT, LOGGED);
  }

  @Test
  void aBodyThatHasNotReadIsNeverRerun() {
    List<TxnAction<RuntimeException>> increments =
        List.of(
            tx -> count.add(tx, 1),
            tx -> count.setDeferred(tx, count.defer(tx).map(value -> value + 1)),
            tx -> tx.reuse("key", Held.returningNull(block -> count.add(block, 1))),
            orElseNothing(first -> count.add(first, 1)));
    increments.forEach(increment -> Worker.start(() -> atomically(increment)).join());
    assertThat(count.peek()).isEqualTo(3);
    assertThat(Stm.stats().minus(before).handOvers()).isZero();
  }

  @Test
  void anAttemptThatSwallowsItsHandOverRunsItsRollbackActionsAndNeverCommits() {
    List<String> events = new ArrayList<>();
    routed.directly(
        tx -> {
          tx.afterCommit(() -> events.add("commit sees " + count.peek()));
          tx.afterRollback(() -> events.add("rollback sees " + count.peek()));
          if (catchThrowable(() -> count.defer(tx)) != null) {
            count.add(tx, 100);
          }
          count.add(tx, 1);
        });
    assertThat(events).containsExactly("rollback sees 0", "commit sees 1");
    assertCommittedOnceAfter(DIRECT, LOGGED);
  }

  @Test
  void nothingIsDirectWhileASnapshotRuns() {
    Held.at(stop -> snapshot(Held.returningNull(tx -> stop.run())))
        .during(() -> routed.directly(count::get));
    routed.directly(count::get);
    assertThat(routed.routes()).containsExactly(LOGGED, DIRECT);
  }

  @Test
  void aBodyThatHandedOverSitsOutAndIsDirectAgainOnceItIsQuick() {
    routed.directly(count::defer);
    assertThat(routed.atomically(count::get)).isEqualTo(LOGGED);
    TxnAction<RuntimeException> quick = count::get;
    Await.until(
        "many calls in a row are direct",
        () -> IntStream.range(0, MANY_CALLS).allMatch(i -> routed.atomically(quick) == DIRECT));
  }

  @Test
  void aLongBodyStopsBeingDirect() throws Exception {
    assertStopsBeingDirect(() -> routed.atomically(tx -> Thread.sleep(1)));
  }

  @Test
  void aBodyThatFindsTheMonitorTakenStopsBeingDirect() throws Exception {
    Thread caller = Thread.currentThread();
    assertStopsBeingDirect(
        () -> {
          CountDownLatch taken = new CountDownLatch(1);
          TxnAction<InterruptedException> hog =
              tx -> {
                taken.countDown();
                Await.until("the caller queues", () -> caller.getState() == Thread.State.BLOCKED);
                Thread.sleep(1);
              };
          Worker holder = Worker.start(() -> new Routed().directly(hog));
          taken.await();
          routed.atomically(tx -> count.add(tx, 1));
          holder.join();
        });
  }

  private void assertStopsBeingDirect(Worker.Task call) throws Exception {
    routed.directly(count::get);
    for (int i = 0; i < MANY_CALLS && !routed.routes().contains(LOGGED); i++) {
      call.run();
    }
    assertThat(routed.routes()).startsWith(DIRECT, DIRECT).endsWith(LOGGED);
    assertThat(Stm.stats().minus(before).handOvers()).isZero();
  }

  private void incrementCells(Kind kind, int size) {
    List<Cell> cells = kind.cells(size);
    routed.directly(afterCounting(tx -> cells.forEach(cell -> cell.add(tx, 1))));
    assertThat(cells).map(Cell::peek).containsOnly(1L);
  }

  /** Gives a hand-over a write to undo. */
  private TxnAction<RuntimeException> afterCounting(TxnAction<RuntimeException> rest) {
    return tx -> {
      count.add(tx, 1);
      rest.run(tx);
    };
  }

  private static TxnAction<RuntimeException> orElseNothing(TxnAction<RuntimeException> abandoned) {
    return tx ->
        tx.orElse(
            first -> {
              abandoned.run(first);
              return first.retry();
            },
            second -> null);
  }

  private void assertCommittedOnceAfter(Routed.Route... routes) {
    StmStats counted = Stm.stats().minus(before);
    assertThat(routed.routes()).containsExactly(routes);
    assertThat(count.peek()).isOne();
    assertThat(counted.handOvers()).as("hand-overs").isEqualTo(routes.length > 1 ? 1 : 0);
    assertThat(counted.conflicts()).as("conflicts").isZero();
  }
}
