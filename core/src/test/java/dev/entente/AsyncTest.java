package dev.entente;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyAsync;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.Stm.atomicallyWith;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.collection.TQueue;
import dev.entente.support.Await;
import dev.entente.support.Garbage;
import dev.entente.support.Held;
import dev.entente.support.ManualExecutor;
import dev.entente.support.Rejected;
import dev.entente.support.Worker;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Waiting without a thread. */
class AsyncTest {
  private final ManualExecutor executor = new ManualExecutor();
  private final ExecutorService pool = Executors.newFixedThreadPool(2);
  private final TQueue<Integer> queue = TQueue.unbounded();
  private final TLong number = TLong.of(0);

  @AfterEach
  void stopThePool() {
    pool.shutdownNow();
  }

  private CompletableFuture<Integer> waitingTake(ManualExecutor on) {
    CompletableFuture<Integer> future = atomicallyAsync(on, queue::take);
    on.runAll();
    return future;
  }

  private static Throwable failureOf(CompletableFuture<?> future) {
    return future.handle((result, failure) -> failure).join();
  }

  @Test
  void everyAttemptRunsOnTheExecutorAndAWaitHoldsNoThread() {
    CompletableFuture<Integer> future = atomicallyAsync(executor, queue::take);
    assertThat(executor.runAll()).isOne();
    queue.asQueue().add(7);
    assertThat(future).isNotDone();
    assertThat(executor.runAll()).isOne();
    assertThat(future).isCompletedWithValue(7);
  }

  @Test
  void theFutureGetsWhatTheCallWouldHaveThrown() {
    Rejected rejected = new Rejected();
    assertThat(
            failureOf(
                atomicallyAsync(
                    pool,
                    tx -> {
                      number.add(tx, 1);
                      throw rejected;
                    })))
        .isSameAs(rejected);
    assertThat(failureOf(atomicallyAsync(pool, Txn::retry))).hasMessageContaining("wait for ever");
    assertThat(number.peek()).isZero();
  }

  @Test
  void timeoutsAndRetryForEndAWait() {
    Duration limit = Duration.ofMillis(20);
    assertThat(failureOf(Stm.withTimeout(limit).atomicallyAsync(pool, queue::take)))
        .isInstanceOf(TxnTimeoutException.class);
    assertThat(atomicallyAsync(pool, tx -> queue.poll(tx, limit)).join()).isNull();
    queue.asQueue().add(1);
    assertThat(queue.asQueue()).containsExactly(1);
  }

  @Test
  void waitersAreServedInOrderAndOneItemWakesOne() {
    List<CompletableFuture<Integer>> takers =
        Stream.generate(() -> waitingTake(executor)).limit(5).toList();
    for (int item = 0; item < 5; item++) {
      queue.asQueue().add(item);
      assertThat(executor.runAll()).isOne();
      assertThat(takers.get(item)).isCompletedWithValue(item);
    }
  }

  @Test
  void aPredicateWithTheSameAnswerDoesNotRerunTheBody() {
    AtomicInteger runs = new AtomicInteger();
    CompletableFuture<Integer> future =
        atomicallyAsync(
            executor,
            tx -> {
              runs.incrementAndGet();
              return number.test(tx, n -> n >= 3) ? runs.get() : tx.retry();
            });
    for (int i = 0; i < 4; i++) {
      executor.runAll();
      atomically(tx -> number.add(tx, 1));
    }
    assertThat(future).isCompletedWithValue(2);
  }

  @Test
  void aCancelledWaiterThatWasWokenPassesItsTurnOn() {
    CompletableFuture<Integer> first = waitingTake(executor);
    CompletableFuture<Integer> second = waitingTake(executor);
    queue.asQueue().add(1);
    assertThat(first.cancel(false)).isTrue();
    executor.runAll();
    assertThat(first).isCancelled();
    assertThat(second).isCompletedWithValue(1);
  }

  @Test
  void aCallThatIsCancelledInItsBodyHasNoEffect() {
    queue.asQueue().add(1);
    AtomicReference<CompletableFuture<Integer>> future = new AtomicReference<>();
    Held.at(
            stop -> {
              future.set(
                  atomicallyAsync(
                      executor,
                      tx -> {
                        Integer item = queue.take(tx);
                        stop.run();
                        return item;
                      }));
              executor.runAll();
            })
        .during(() -> assertThat(future.get().cancel(true)).isTrue());
    assertThat(queue.asQueue()).containsExactly(1);
  }

  @Test
  void aCallThatHasCommittedCannotBeCancelledOrCompletedByAnother() {
    queue.asQueue().add(1);
    AtomicReference<CompletableFuture<Integer>> future = new AtomicReference<>();
    Held.at(
            stop -> {
              future.set(
                  atomicallyAsync(
                      executor,
                      tx -> {
                        tx.afterCommit(stop);
                        return queue.take(tx);
                      }));
              executor.runAll();
            })
        .during(
            () -> {
              assertThat(future.get().cancel(true)).isFalse();
              assertThat(future.get().complete(2)).isFalse();
              assertThat(future.get().completeExceptionally(new Rejected())).isFalse();
            });
    assertThat(future.get()).isCompletedWithValue(1);
  }

  @Test
  void orTimeoutWithdrawsTheCall() {
    CompletableFuture<Integer> future = waitingTake(executor).orTimeout(1, TimeUnit.MILLISECONDS);
    assertThat(failureOf(future)).isInstanceOf(TimeoutException.class);
    queue.asQueue().add(1);
    executor.runAll();
    assertThat(queue.asQueue()).containsExactly(1);
  }

  @Test
  void aCancelThatRacesWithAnItemNeverLosesIt() {
    int taken = 0;
    for (int item = 0; item < 5000; item++) {
      CompletableFuture<Integer> future = atomicallyAsync(pool, queue::take);
      queue.asQueue().add(item);
      for (int spins = item % 200 * 5; spins > 0; spins--) {
        Thread.onSpinWait();
      }
      if (!future.cancel(false)) {
        assertThat(future.join()).isNotNull();
        taken++;
      }
    }
    assertThat(taken + queue.asQueue().size()).isEqualTo(5000);
  }

  @Test
  void aRejectionFailsTheFutureAndTheWakeUpPassesOn() {
    ManualExecutor failing = new ManualExecutor();
    CompletableFuture<Integer> first = waitingTake(failing);
    CompletableFuture<Integer> second = waitingTake(executor);
    failing.reject(true);
    queue.asQueue().add(1);
    executor.runAll();
    assertThat(failureOf(first)).isInstanceOf(RejectedExecutionException.class);
    assertThat(second).isCompletedWithValue(1);
    assertThat(failureOf(atomicallyAsync(failing, number::get)))
        .isInstanceOf(RejectedExecutionException.class);
  }

  @Test
  void anExecutorMayRunTasksAtOnceThoughEachWakesTheNext() {
    List<CompletableFuture<Long>> chain =
        LongStream.range(0, 5000)
            .mapToObj(i -> atomicallyAsync(Runnable::run, tx -> (long) queue.take(tx)))
            .toList();
    atomically(tx -> queue.putAll(tx, IntStream.range(0, 5000).boxed().toList()));
    assertThat(chain.stream().map(future -> future.getNow(-1L)))
        .isEqualTo(LongStream.range(0, 5000).boxed().toList());
  }

  @Test
  void anExecutorMayItselfUseTransactions() {
    ThreadPoolExecutor transactional =
        new ThreadPoolExecutor(1, 1, 1, TimeUnit.MINUTES, TQueue.<Runnable>unbounded().asQueue());
    try {
      CompletableFuture<Integer> future = atomicallyAsync(transactional, queue::take);
      Await.until("it waits", () -> transactional.getCompletedTaskCount() == 1);
      queue.asQueue().add(1);
      assertThat(future.join()).isOne();
    } finally {
      transactional.shutdownNow();
    }
  }

  @Test
  void aThreadThatBlocksInItsFinalizerHasHandedTheNextWaiterOver() {
    CountDownLatch seen = new CountDownLatch(1);
    Worker first = Worker.blockedIn(() -> atomicallyWith(queue::take, item -> seen.await()));
    CompletableFuture<Integer> second =
        atomicallyAsync(executor, tx -> queue.isEmpty(tx) ? tx.retry() : queue.peek(tx));
    executor.runAll();
    queue.asQueue().add(1);
    Await.until("the second is woken", () -> executor.runAll() > 0);
    seen.countDown();
    first.join();
    assertThat(second).isCompletedWithValue(1);
  }

  @Test
  void itIsRefusedInsideATransactionAndNamesABadArgument() {
    assertThatThrownBy(() -> atomicallyGet(tx -> atomicallyAsync(pool, number::get)))
        .hasMessageContaining("Stm.atomicallyAsync cannot be called inside");
    assertThatThrownBy(() -> atomicallyAsync(null, number::get).join()).hasMessage("executor");
    assertThatThrownBy(() -> atomicallyAsync(pool, null).join()).hasMessage("body");
  }

  @Test
  void aHundredThousandWaitingCallsTakeUnderAKilobyteEach() {
    int calls = 100_000;
    Transactor timed = Stm.named("async footprint").withTimeout(Duration.ofHours(1));
    long waits = timed.stats().waits();
    long before = Garbage.liveBytes();
    List<CompletableFuture<Integer>> takers =
        Stream.generate(() -> timed.atomicallyAsync(pool, queue::take)).limit(calls).toList();
    Await.until("all wait", () -> timed.stats().waits() - waits == calls);
    assertThat((Garbage.liveBytes() - before) / calls).isLessThan(1000);

    atomically(tx -> queue.putAll(tx, IntStream.range(0, calls).boxed().toList()));
    assertThat(takers.stream().map(CompletableFuture::join).distinct().count()).isEqualTo(calls);
  }

  @Test
  void aCallWhoseCommitWaitsForAFinalizerIsCancelledWithoutWaiting() {
    Held finalizer = Held.inFinalizer(tx -> number.add(tx, 1));
    CompletableFuture<Void> future =
        atomicallyAsync(executor, Held.returningNull(tx -> number.add(tx, 10)));
    Worker runner = Worker.blockedIn(executor::runAll);
    finalizer.during(() -> assertThat(future.cancel(false)).isTrue());
    runner.join();
    assertThat(number.peek()).isOne();
  }
}
