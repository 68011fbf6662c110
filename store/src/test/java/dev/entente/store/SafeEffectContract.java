package dev.entente.store;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyAsync;
import static dev.entente.Stm.atomicallyWith;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.entente.InvariantException;
import dev.entente.Registration;
import dev.entente.Stm;
import dev.entente.TLong;
import dev.entente.TVar;
import dev.entente.TxnAction;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing that follows from a commit happens before the commit is safe. */
abstract class SafeEffectContract extends StoreContract {
  private final List<Object> effects = new CopyOnWriteArrayList<>();
  private final BlockingQueue<Runnable> tasks = new LinkedBlockingQueue<>();

  SafeEffectContract(Opener opener) {
    super(opener);
  }

  @BeforeEach
  void makeCollections() {
    useCollections();
  }

  private void assertHeldBack(Unsafe unsafe, Caller<?> caller, Object... expected) {
    assertThat(caller.waitsForWrite()).isTrue();
    assertThat(effects).isEmpty();
    unsafe.makeSafe();
    caller.result();
    assertThat(effects).containsExactly(expected);
  }

  @Test
  void writerAndItsHookWaitForItsOwnWrite() {
    Unsafe unsafe =
        commitUnsafely(
            tx -> {
              text.set(tx, "new");
              tx.afterCommit(() -> effects.add("hook"));
            });
    assertHeldBack(unsafe, unsafe.writer(), "hook");
  }

  @Test
  void writerWaitsForTheWriteAfterTheOneUnderWay() {
    Unsafe first = commitUnsafely(tx -> text.set(tx, "new"));
    Caller<?> second = Caller.run(() -> atomically(tx -> number.add(tx, 1)));
    assertThat(second.waitsForWrite()).isTrue();
    WriteGate.Hold next = gate.holdNext();

    first.hold().release();
    next.awaitReached();

    assertThat(second.waitsForWrite()).isTrue();
    next.release();
    second.result();
  }

  @Test
  void asyncWriterWaits() {
    CompletableFuture<String> future = atomicallyAsync(tasks::add, tx -> text.getAndSet(tx, "new"));
    WriteGate.Hold hold = gate.holdNext();
    Caller<?> worker = Caller.run(tasks.remove());
    hold.awaitReached();

    assertThat(future).isNotDone();
    hold.release();
    worker.result();
    assertThat(future).isCompletedWithValue("old");
  }

  @Test
  void commitHookOfAReaderWaits() {
    Unsafe unsafe = commitUnsafely(tx -> text.set(tx, "new"));
    Caller<?> reader = Caller.run(() -> atomically(tx -> tx.afterCommit(effectOf(text.get(tx)))));
    assertHeldBack(unsafe, reader, "new");
  }

  private Runnable effectOf(Object seen) {
    return () -> effects.add(seen);
  }

  @Test
  void rollbackHookAfterAnExceptionWaits() {
    Unsafe unsafe = commitUnsafely(tx -> text.set(tx, "new"));
    TxnAction<IOException> body =
        tx -> {
          tx.afterRollback(effectOf(text.get(tx)));
          throw new IOException();
        };
    assertHeldBack(unsafe, Caller.call(() -> catchThrowable(() -> atomically(body))), "new");
  }

  @Test
  void rollbackHookAfterARetryWaits() {
    Unsafe unsafe = commitUnsafely(tx -> text.set(tx, "new"));
    TxnAction<RuntimeException> body =
        tx -> {
          tx.afterRollback(effectOf(text.get(tx)));
          tx.check(number.get(tx) > 0);
        };
    Caller<?> reader = Caller.run(() -> atomically(body));

    assertThat(reader.waitsForWrite()).isTrue();
    assertThat(effects).isEmpty();
    unsafe.makeSafe();
    assertThat(reader.waitsForChange()).isTrue();
    assertThat(effects).containsOnly("new");
    atomically(tx -> number.add(tx, 1));
    reader.result();
  }

  @Test
  void wokenWaiterWaits() {
    Caller<?> waiter =
        Caller.run(
            () -> {
              atomically(tx -> tx.check(!queue.isEmpty(tx)));
              effects.add("woken");
            });
    assertThat(waiter.waitsForChange()).isTrue();
    assertHeldBack(commitUnsafely(tx -> queue.put(tx, "a")), waiter, "woken");
  }

  @Test
  void finalizerOfAWriterWaitsForWhatItRead() {
    Unsafe unsafe = commitUnsafely(tx -> queue.put(tx, "a"));
    assertHeldBack(unsafe, Caller.call(() -> atomicallyWith(queue::take, effects::add)), "a");
  }

  @Test
  void brokenInvariantWaitsForWhatItRead() {
    TLong limit = TLong.of(10);
    Registration rule = Stm.invariant("within limit", tx -> number.get(tx) <= limit.get(tx));
    Unsafe unsafe = commitUnsafely(tx -> number.set(tx, 8));
    Caller<?> caller =
        Caller.call(
            () -> effects.add(catchThrowable(() -> atomically(tx -> limit.set(tx, 5))).getClass()));
    assertHeldBack(unsafe, caller, InvariantException.class);
    rule.close();
  }

  /** A second commit wakes the listener, since the first one's thread is held in its write. */
  private void assertListenerHeldBack(TxnAction<RuntimeException> body, Object expected) {
    Unsafe unsafe = commitUnsafely(tx -> text.set(tx, "new"));
    Caller<?> writer = Caller.run(() -> atomically(body));
    assertThat(writer.waitsForWrite()).isTrue();
    for (Runnable task; (task = tasks.poll()) != null; ) {
      Caller.run(task).waitsForWrite();
    }
    assertThat(effects).isEmpty();
    unsafe.makeSafe();
    writer.result();
    runTasksUntil(1);
    assertThat(effects).containsExactly(expected);
  }

  private void runTasksUntil(int count) {
    Caller.until(
        "the listener has run",
        () -> {
          for (Runnable task; (task = tasks.poll()) != null; ) {
            task.run();
          }
          return effects.size() >= count;
        });
  }

  @Test
  void listenerWaits() {
    Registration listener = number.onChange(tasks::add, (before, after) -> effects.add(after));
    assertListenerHeldBack(tx -> number.set(tx, 1), 1L);
    listener.close();
  }

  @Test
  void listenerOfAnOrdinaryVariableWaitsForWhatItsCommitRead() {
    TVar<String> copy = TVar.of("");
    Registration listener = copy.onChange(tasks::add, (before, after) -> effects.add(after));
    assertListenerHeldBack(tx -> copy.set(tx, text.get(tx)), "new");
    listener.close();
  }

  /** The task is due already, so nothing but its own waiting keeps it from the unsafe commit. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void runningListenerStopsAtAnUnsafeCommit(boolean stored) {
    TVar<String> variable = stored ? text : TVar.of("");
    Registration listener = variable.onChange(tasks::add, (before, after) -> effects.add(after));
    atomically(tx -> variable.set(tx, "safe"));
    Runnable task = tasks.remove();
    Unsafe unsafe =
        commitUnsafely(
            tx -> {
              variable.set(tx, "unsafe");
              number.add(tx, 1);
            });

    Caller.run(task).waitsForWrite();

    assertThat(effects).containsExactly("safe");
    unsafe.makeSafe();
    runTasksUntil(2);
    assertThat(effects).containsExactly("safe", "unsafe");
    listener.close();
  }

  @Test
  void followerWaitsForAChange() {
    Registration follower =
        map.follow(tasks::add, changes -> changes.forEach(c -> effects.add(c.key())));
    assertListenerHeldBack(tx -> map.put(tx, "a", 1), "a");
    follower.close();
  }

  @Test
  void followerWaitsForTheFirstContents() {
    Unsafe unsafe = commitUnsafely(tx -> map.put(tx, "a", 1));
    Caller<Registration> follower =
        Caller.call(
            () -> map.follow(Runnable::run, changes -> changes.forEach(c -> effects.add(c.key()))));
    assertHeldBack(unsafe, follower, "a");
    follower.result().close();
  }

  @Test
  void anotherStoreKeepsNothingThatRestsOnAnUnsafeCommit() {
    WriteGate otherGate = new WriteGate();
    TVar<String> copy = open("second", otherGate).variable("copy", String.class, "");
    int writes = otherGate.writes();
    Unsafe unsafe = commitUnsafely(tx -> text.set(tx, "new"));
    Caller<?> copier = Caller.run(() -> atomically(tx -> copy.set(tx, text.get(tx))));
    assertThat(copier.waitsForWrite()).isTrue();

    unsafe.hold().end(WriteGate.Outcome.FAILED_BEFORE_STORING);

    assertThat(copier.failure()).isExactlyInstanceOf(StoreException.class);
    assertThat(copy.peek()).isEmpty();
    assertThat(otherGate.writes()).isEqualTo(writes);
  }

  @Test
  void manyCommitsShareOneWriteInTheirOrder() {
    Unsafe unsafe = commitUnsafely(tx -> number.add(tx, 1));
    int writes = gate.writes();
    List<Caller<?>> writers = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      String item = "item" + i;
      Caller<?> writer =
          Caller.run(
              () ->
                  atomically(
                      tx -> {
                        number.add(tx, 1);
                        text.set(tx, item);
                        queue.poll(tx);
                        queue.put(tx, item);
                      }));
      assertThat(writer.waitsForWrite()).isTrue();
      writers.add(writer);
    }

    unsafe.makeSafe();
    writers.forEach(Caller::result);

    assertThat(gate.writes()).isEqualTo(writes + 1);
    assertThat(store.stats().commits() - store.stats().batches()).isEqualTo(19);
    reopen();
    assertThat(number.peek()).isEqualTo(21);
    assertThat(text.peek()).isEqualTo("item19");
    assertThat(queue.asQueue()).containsExactly("item19");
  }
}
