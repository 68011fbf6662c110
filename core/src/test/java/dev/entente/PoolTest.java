package dev.entente;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.Stm.irrevocably;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.engine.run.Probe;
import dev.entente.support.Await;
import dev.entente.support.Held;
import dev.entente.support.Rejected;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.time.Duration;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Transactions on the threads of a {@link ForkJoinPool}. */
class PoolTest {
  private final ForkJoinPool pool = new ForkJoinPool(1);
  private final TLong value = TLong.of(0);

  @AfterEach
  void stopThePool() {
    pool.shutdownNow();
  }

  @Test
  void aRetryLeavesThePoolAWorker() throws Exception {
    Future<?> waiter = blockedInPool(() -> atomically(tx -> tx.check(value.get(tx) == 1)));
    inPool(() -> atomically(tx -> value.set(tx, 1))).get();
    waiter.get();
    assertThat(value.peek()).isOne();
  }

  @Test
  void soDoesAWaitForAFinalizer() throws Exception {
    leavesAWorker(
        Held.inFinalizer(tx -> value.set(tx, 1)), () -> atomically(tx -> value.add(tx, 1)));
  }

  @Test
  void soDoesAWaitToRunAlone() throws Exception {
    leavesAWorker(Held.irrevocablyAfter(value::get), () -> irrevocably(value::get));
  }

  @Test
  void soDoesAWaitForADeferredFunction() throws Exception {
    TVar<String> text = TVar.of("");
    Held held =
        Held.at(
            stop ->
                atomically(
                    tx ->
                        text.updateDeferred(
                            tx,
                            old -> {
                              stop.run();
                              return old;
                            })));
    leavesAWorker(held, () -> atomically(tx -> text.set(tx, "later")));
  }

  @Test
  void aPoolThatCanStartNoMoreWorkersStillLetsOneWait() throws Exception {
    ForkJoinPool full =
        new ForkJoinPool(
            1,
            ForkJoinPool.defaultForkJoinWorkerThreadFactory,
            null,
            false,
            1,
            1,
            1,
            null,
            1,
            TimeUnit.MINUTES);
    try {
      FutureTask<Long> waiter =
          new FutureTask<>(
              () ->
                  atomicallyGet(
                      tx -> {
                        tx.retryFor(Duration.ofMillis(5));
                        return value.get(tx);
                      }));
      full.execute(waiter);
      assertThat(waiter.get()).isZero();
    } finally {
      full.shutdownNow();
    }
  }

  @Test
  void aThreadWhoseThreadLocalsWereWipedKeepsItsTransaction() {
    Runnable getBusy = () -> IntStream.range(0, 100).forEach(i -> atomically(TLong.of(0)::get));
    Worker.start(
            () -> {
              getBusy.run();
              Object memory = Probe.memory();
              Probe.wipeThreadLocal();
              assertThatThrownBy(
                      () ->
                          new Staged()
                              .atomically(
                                  tx -> {
                                    for (int i = 0; i < 1030; i++) {
                                      Worker.start(getBusy::run).join();
                                    }
                                    atomically(nested -> value.add(nested, 30));
                                    throw new Rejected();
                                  }))
                  .isInstanceOf(Rejected.class);
              assertThat(memory).isNotNull(); // Keeps the collector from clearing the short cut.
            })
        .join();
    assertThat(value.peek()).isZero();
  }

  private void leavesAWorker(Held obstacle, Runnable waiting) throws Exception {
    Future<?> waiter;
    try {
      waiter = blockedInPool(waiting);
      inPool(() -> {}).get();
      assertThat(waiter).isNotDone();
    } finally {
      obstacle.close();
    }
    waiter.get();
  }

  private Future<?> blockedInPool(Runnable task) {
    AtomicReference<Thread> worker = new AtomicReference<>();
    Future<?> future =
        inPool(
            () -> {
              worker.set(Thread.currentThread());
              task.run();
            });
    Await.until("the task parks", () -> worker.get() != null && Await.isParked(worker.get()));
    return future;
  }

  /** A {@link FutureTask}, because a thread that waits for the pool's own task may run it. */
  private Future<?> inPool(Runnable task) {
    FutureTask<Void> future = new FutureTask<>(task, null);
    pool.execute(future);
    return future;
  }
}
