package dev.entente;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.support.Await;
import dev.entente.support.Cell;
import dev.entente.support.EachKind;
import dev.entente.support.Kind;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RetryTest {
  private final Staged staged = new Staged();

  @EachKind
  void aWaiterShowsNoWriteUntilItIsWoken(Kind kind) {
    Cell gate = kind.cell();
    Cell passed = kind.cell();
    Worker waiter =
        staged.blockedIn(
            tx -> {
              passed.add(tx, 1);
              tx.check(gate.get(tx) > 0);
            });
    assertThat(passed.peek()).isZero();
    atomically(tx -> gate.add(tx, 1));
    waiter.join();
    assertThat(passed.peek()).isOne();
  }

  @EachKind
  void aChangeToWhatEitherBranchReadAndThenWroteWakes(Kind kind) {
    for (int opened = 0; opened < 2; opened++) {
      List<Cell> gates = List.of(kind.cell(), kind.cell());
      Worker waiter = staged.blockedIn(tx -> tx.orElse(take(gates.get(0)), take(gates.get(1))));
      gates.get(opened).commit(1);
      waiter.join();
      assertThat(gates).extracting(Cell::peek).containsOnly(0L);
    }
  }

  @EachKind
  void aCommitBetweenTheReadAndTheSleepIsNotMissed(Kind kind) {
    Cell gate = kind.cell();
    staged.atomically(
        tx -> {
          long seen = gate.get(tx);
          staged.duringFirstRun(rival -> gate.set(rival, 1));
          tx.check(seen > 0);
        });
    assertThat(staged.runs()).isEqualTo(2);
  }

  @EachKind
  void noWakeUpIsLostWhenTwoThreadsTakeTurns(Kind kind) {
    Cell turn = kind.cell();
    Worker.inParallel(
        2,
        me -> {
          for (int i = 0; i < 1000; i++) {
            atomically(
                tx -> {
                  tx.check(turn.get(tx) % 2 == me);
                  turn.add(tx, 1);
                });
          }
        });
    assertThat(turn.peek()).isEqualTo(2000);
  }

  @EachKind
  void aWaiterSleepsThroughChangesToWhatItNoLongerAwaits(Kind kind) {
    Cell old = kind.cell();
    Cell current = kind.cell();
    CountDownLatch movedOn = new CountDownLatch(1);
    Worker waiter =
        Worker.blockedIn(
            () -> {
              atomically(tx -> tx.check(old.get(tx) > 0));
              staged.atomically(
                  tx -> {
                    movedOn.countDown();
                    tx.check(current.get(tx) > 0);
                  });
            });
    old.commit(1);
    Await.until("the waiter moves on", () -> movedOn.getCount() == 0);
    waiter.awaitBlocked();
    int runsWhenBlocked = staged.runs();

    for (int i = 2; i < 1000; i++) {
      old.commit(i);
    }
    LockSupport.unpark(waiter.thread());
    current.commit(1);

    waiter.join();
    assertThat(staged.runs()).isEqualTo(runsWhenBlocked + 1);
  }

  @Test
  void aWaiterUsesNoProcessorTime() throws InterruptedException {
    TLong gate = TLong.of(0);
    Worker waiter = staged.blockedIn(tx -> tx.check(gate.get(tx) > 0));
    long id = waiter.thread().getId();
    long nanosBefore = ManagementFactory.getThreadMXBean().getThreadCpuTime(id);
    waiter.thread().join(100);
    long nanosAfter = ManagementFactory.getThreadMXBean().getThreadCpuTime(id);
    assertThat(waiter.thread().getState()).isEqualTo(Thread.State.WAITING);
    assertThat(nanosAfter - nanosBefore).isLessThan(10_000_000);
    atomically(tx -> gate.set(tx, 1));
    waiter.join();
  }

  @EachKind
  void firstOfTenThousandChoicesWakesForTheLast(Kind kind) {
    List<Cell> cells = kind.cells(10_000);
    List<TxnFunction<Cell, RuntimeException>> choices =
        cells.stream().map(RetryTest::take).toList();
    Cell last = cells.get(cells.size() - 1);
    Worker waiter = staged.blockedIn(tx -> assertThat(tx.firstOf(choices)).isSameAs(last));
    last.commit(1);
    waiter.join();
    assertThat(last.peek()).isZero();
  }

  @Test
  void aThousandThreadsSharingTenPermitsAreAllServed() {
    Cell permits = Kind.LONG.cell();
    TLong served = TLong.of(0);
    List<Worker> workers =
        Stream.generate(
                () ->
                    Worker.start(
                        () -> {
                          atomicallyGet(take(permits));
                          atomically(
                              tx -> {
                                served.add(tx, 1);
                                permits.add(tx, 1);
                              });
                        }))
            .limit(1000)
            .toList();
    workers.forEach(Worker::awaitBlocked);
    permits.commit(10);
    workers.forEach(Worker::join);
    assertThat(served.peek()).isEqualTo(1000);
    assertThat(permits.peek()).isEqualTo(10);
  }

  /** Writes before it checks, so that a retry has a write to undo. */
  private static TxnFunction<Cell, RuntimeException> take(Cell stock) {
    return tx -> {
      long left = stock.get(tx) - 1;
      stock.set(tx, left);
      tx.check(left >= 0);
      return stock;
    };
  }
}
