package dev.entente;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.support.Await;
import dev.entente.support.Cell;
import dev.entente.support.EachKind;
import dev.entente.support.Garbage;
import dev.entente.support.Kind;
import dev.entente.support.Rejected;
import dev.entente.support.Worker;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openjdk.jol.info.GraphLayout;

class LeakTest {
  @Test
  void nothingThatAnEndedTransactionTouchedIsKept() {
    Garbage.awaitCollected(touch(tx -> {}));
    Garbage.awaitCollected(touch(tx -> tx.retryFor(Duration.ofMillis(1))));
    Garbage.awaitCollected(
        touch(
            tx -> {
              throw new Rejected();
            }));
  }

  @Test
  void aKeptTxnKeepsNothingThatItTouched() {
    AtomicReference<Txn> kept = new AtomicReference<>();
    Garbage.awaitCollected(touch(kept::set));
    assertThat(kept.get()).isNotNull();
  }

  @EachKind
  void aVariableKeepsNoFinishedThread(Kind kind) {
    Cell gate = kind.cell();
    Cell untouched = kind.cell();
    Garbage.awaitCollected(finishedWaiter(gate, untouched));
    assertThat(gate.peek()).isEqualTo(2);
    assertThat(untouched.peek()).isZero();
  }

  @EachKind
  void aVariableHoldsNoWaiterThatHasMovedOn(Kind kind) {
    Cell old = kind.cell();
    Cell current = kind.cell();
    AtomicBoolean movedOn = new AtomicBoolean();
    old.commit(1);
    long size = GraphLayout.parseInstance(old.variable()).totalSize();
    Worker waiter =
        Worker.blockedIn(
            () -> {
              atomically(tx -> tx.check(old.get(tx) == 2));
              movedOn.set(true);
              atomically(tx -> tx.check(current.get(tx) == 1));
            });

    old.commit(2);
    Await.until("the waiter moves on", movedOn::get);
    waiter.awaitBlocked();

    assertThat(GraphLayout.parseInstance(old.variable()).totalSize()).isEqualTo(size);
    current.commit(1);
    waiter.join();
  }

  @EachKind
  void aVariableDoesNotGrowWithPastWaiters(Kind kind) {
    Cell cell = kind.cell();
    Runnable timedWait =
        () -> atomically(tx -> tx.retryFor(Duration.ofNanos(50_000 + cell.get(tx))));
    timedWait.run();
    long size = GraphLayout.parseInstance(cell.variable()).totalSize();
    IntStream.range(0, 100).forEach(i -> timedWait.run());
    assertThat(GraphLayout.parseInstance(cell.variable()).totalSize()).isEqualTo(size);
  }

  @Test
  void memoryDoesNotFollowTheLargestTransaction() {
    TLongArray array = TLongArray.ofLength(500_000);
    long before = Garbage.liveBytes();
    atomically(
        tx ->
            IntStream.range(0, array.length())
                .forEach(i -> array.set(tx, i, array.get(tx, i) + 1)));
    assertThat(Garbage.liveBytes() - before).as("on an idle thread").isLessThan(1 << 20);

    atomically(tx -> IntStream.range(0, array.length()).forEach(i -> array.add(tx, i, 1)));
    IntStream.range(0, 10_000).forEach(i -> atomically(tx -> array.add(tx, i, 1)));
    long after = atomicallyGet(tx -> Garbage.liveBytes());
    assertThat(after - before)
        .as("on a thread that is always in a transaction")
        .isLessThan(1 << 20);
    assertThat(array.peek(0)).isEqualTo(3);
  }

  /** Reads, writes and hooks one value, runs {@code ending}, and drops the value. */
  private static WeakReference<Object> touch(TxnAction<Rejected> ending) {
    Object value = new Object();
    TVar<Object> variable = TVar.of(value);
    TArray<Object> array = TArray.filled(1, value);
    try {
      atomically(
          tx -> {
            variable.set(tx, array.get(tx, 0));
            atomically(inner -> variable.set(inner, value));
            array.set(tx, 0, variable.get(tx));
            tx.afterCommit(() -> assertThat(variable.peek()).isSameAs(value));
            tx.afterRollback(() -> assertThat(variable.peek()).isSameAs(value));
            ending.run(tx);
          });
    } catch (Rejected e) {
      assertThat(variable.peek()).isSameAs(value);
    }
    return new WeakReference<>(value);
  }

  private static WeakReference<Thread> finishedWaiter(Cell gate, Cell untouched) {
    Worker waiter =
        Worker.blockedIn(
            () ->
                atomically(
                    tx -> {
                      tx.check(untouched.get(tx) + gate.get(tx) > 0);
                      gate.add(tx, 1);
                    }));
    gate.commit(1);
    waiter.join();
    return new WeakReference<>(waiter.thread());
  }
}
