package dev.entente.store;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyAsync;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.Stm.irrevocably;
import static dev.entente.Stm.snapshot;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.TLong;
import dev.entente.TxnInterruptedException;
import dev.entente.collection.TQueue;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What closing, a failed write and an interrupt do to the calls on a store. */
abstract class EndingContract extends StoreContract {
  EndingContract(Opener opener) {
    super(opener);
  }

  @BeforeEach
  void makeCollections() {
    useCollections();
  }

  private void assertRefusesWork() {
    TLong ordinary = TLong.of(0);
    List<Runnable> uses =
        List.of(
            () -> atomically(text::get),
            () -> snapshot(map::size),
            () -> irrevocably(sorted::firstKey),
            () -> atomically(queue::take),
            () -> atomically(number::defer),
            () -> set.asSet().remove("a"),
            () -> atomically(tx -> List.of(ordinary, number).forEach(each -> each.set(tx, 9))),
            () -> store.counter("number", 0),
            () -> store.counter("new", 0),
            () -> store.backup(directory.resolve("backup")));
    for (Runnable use : uses) {
      assertThatThrownBy(use::run, "use %d", uses.indexOf(use))
          .isExactlyInstanceOf(StoreException.class);
    }
    assertThat(ordinary.peek()).isZero();
  }

  private List<Caller<?>> startWaiters() {
    TQueue<String> full = store.queue("full", String.class, 1);
    full.asQueue().add("a");
    TLong ordinary = TLong.of(0);
    List<Caller<?>> waiters =
        List.of(
            Caller.call(() -> atomicallyGet(queue::take)),
            Caller.call(() -> atomicallyGet(queue::take)),
            Caller.call(() -> queue.asQueue().take()),
            Caller.call(() -> queue.asQueue().poll(1, TimeUnit.HOURS)),
            Caller.run(() -> atomically(tx -> full.put(tx, "b"))),
            Caller.run(() -> atomically(tx -> tx.check(map.containsKey(tx, "never")))),
            Caller.run(() -> atomically(tx -> tx.check(number.test(tx, n -> n < 0)))),
            Caller.run(
                () ->
                    atomically(
                        tx -> tx.orElseRun(queue::take, t -> t.check(ordinary.get(t) > 0)))));
    assertThat(waiters).allMatch(Caller::waitsForChange);
    return waiters;
  }

  @Test
  void closingEndsEveryWaitAndRefusesWork() {
    List<Caller<?>> waiters = startWaiters();
    CompletableFuture<String> async = atomicallyAsync(Runnable::run, queue::take);

    store.close();

    assertThat(waiters)
        .extracting(Caller::failure)
        .hasOnlyElementsOfType(StoreException.class)
        .doesNotContainNull();
    assertThatThrownBy(async::join).hasCauseExactlyInstanceOf(StoreException.class);
    assertRefusesWork();
    assertThat(text.peek()).isEqualTo("old");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void closingInTheMiddleOfABodyEndsItsCall(boolean retries) {
    Caller<?> caller =
        Caller.run(
            () ->
                atomically(
                    tx -> {
                      text.set(tx, text.get(tx) + "er");
                      store.close();
                      tx.check(!retries);
                    }));

    assertThat(caller.failure()).isExactlyInstanceOf(StoreException.class);
    reopen();
    assertThat(text.peek()).isEqualTo("old");
  }

  @Test
  void closingStoresTheCommitsUnderWay() {
    Unsafe unsafe = commitUnsafely(tx -> text.set(tx, "new"));
    Caller<?> second = Caller.run(() -> atomically(tx -> number.add(tx, 1)));
    assertThat(second.waitsForWrite()).isTrue();
    Caller<?> closer = Caller.run(store::close);
    assertThat(closer.waitsForWrite()).isTrue();

    unsafe.makeSafe();
    second.result();
    closer.result();

    reopen();
    assertThat(text.peek()).isEqualTo("new");
    assertThat(number.peek()).isEqualTo(1);
  }

  @Test
  void closingAmidCommitsKeepsExactlyThoseThatReturned() {
    AtomicLong returned = new AtomicLong();
    for (int round = 0; round < 8; round++) {
      Runnable count =
          () -> {
            while (true) {
              atomically(tx -> number.add(tx, 1));
              returned.incrementAndGet();
            }
          };
      List<Caller<Object>> writers = Stream.generate(() -> Caller.run(count)).limit(6).toList();
      long goal = returned.get() + 5L * round;
      Caller.until("some commits have returned", () -> returned.get() >= goal);

      store.close();

      for (Caller<?> writer : writers) {
        assertThat(writer.failure()).isExactlyInstanceOf(StoreException.class);
      }
      reopen();
      assertThat(number.peek()).isEqualTo(returned.get());
    }
  }

  @ParameterizedTest
  @CsvSource({"FAILED_BEFORE_STORING, old, 0", "FAILED_AFTER_STORING, new, 1"})
  void failedWriteHasAnUnknownOutcomeAndStopsTheStore(
      WriteGate.Outcome outcome, String storedText, long storedNumber) {
    List<Caller<?>> waiters = startWaiters();
    List<String> hooks = new CopyOnWriteArrayList<>();
    Unsafe unsafe =
        commitUnsafely(
            tx -> {
              text.set(tx, "new");
              number.add(tx, 1);
              tx.afterCommit(() -> hooks.add("commit"));
              tx.afterRollback(() -> hooks.add("rollback"));
            });
    Caller<?> later = Caller.run(() -> atomically(tx -> set.add(tx, "later")));
    assertThat(later.waitsForWrite()).isTrue();
    int writes = gate.writes();

    unsafe.hold().end(outcome);

    assertThat(unsafe.writer().failure())
        .isInstanceOf(OutcomeUnknownException.class)
        .hasMessageContaining("the disk is broken");
    assertThat(later.failure()).isInstanceOf(StoreException.class);
    for (Caller<?> waiter : waiters) {
      assertThat(waiter.failure()).isExactlyInstanceOf(StoreException.class);
    }
    assertThat(hooks).isEmpty();
    assertRefusesWork();
    store.close();
    assertThat(gate.writes()).as("a failed write is never tried again").isEqualTo(writes);

    reopen();
    assertThat(text.peek()).isEqualTo(storedText);
    assertThat(number.peek()).isEqualTo(storedNumber);
    assertThat(set.asSet().add("later")).isTrue();
  }

  @Test
  void interruptedThreadCanDoEverythingAndStaysInterrupted() {
    Caller<Boolean> caller =
        Caller.call(
            () -> {
              Thread.currentThread().interrupt();
              atomically(tx -> number.add(tx, 1));
              store.backup(directory.resolve("backup"));
              open("second", new WriteGate()).counter("new", 0);
              reopen();
              atomically(tx -> number.add(tx, 1));
              return Thread.interrupted();
            });

    assertThat(caller.result()).isTrue();
    reopen();
    assertThat(number.peek()).isEqualTo(2);
  }

  @Test
  void interruptDoesNotEndTheWaitForAWrite() {
    Unsafe unsafe = commitUnsafely(tx -> text.set(tx, "new"));
    Caller<Boolean> second =
        Caller.call(
            () -> {
              atomically(tx -> number.add(tx, 1));
              return Thread.interrupted();
            });
    assertThat(second.waitsForWrite()).isTrue();

    unsafe.writer().thread.interrupt();
    second.thread.interrupt();

    Caller.until("it has woken", () -> !second.thread.isInterrupted());
    assertThat(second.waitsForWrite()).isTrue();
    unsafe.makeSafe();
    assertThat(second.result()).isTrue();
    reopen();
    assertThat(number.peek()).isEqualTo(1);
  }

  @Test
  void interruptEndsAWaitForAChangeAndLeavesTheStoreWorking() {
    Caller<String> waiter = Caller.call(() -> atomicallyGet(queue::take));
    assertThat(waiter.waitsForChange()).isTrue();

    waiter.thread.interrupt();

    assertThat(waiter.failure()).isInstanceOf(TxnInterruptedException.class);
    atomically(tx -> queue.put(tx, "a"));
    reopen();
    assertThat(queue.asQueue()).containsExactly("a");
  }

  @Test
  @EnabledForJreRange(minVersion = 21)
  void virtualThreadsCommitAndWait() throws Exception {
    ExecutorService threads =
        (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    List<Callable<Object>> calls = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      String item = "item" + i;
      calls.add(() -> atomicallyGet(tx -> set.add(tx, queue.take(tx))));
      calls.add(() -> atomicallyGet(tx -> queue.offer(tx, item)));
    }

    for (var each : threads.invokeAll(calls)) {
      assertThat(each.get()).isEqualTo(true);
    }
    threads.shutdown();

    reopen();
    assertThat(set.asSet()).hasSize(300);
    assertThat(queue.asQueue()).isEmpty();
  }
}
