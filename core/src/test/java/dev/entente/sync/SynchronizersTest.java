package dev.entente.sync;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.support.Lockstep.proceeds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.entente.TVar;
import dev.entente.support.Lockstep;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SynchronizersTest {
  private static final Duration BRIEFLY = Duration.ofMillis(2);

  @Test
  void aSlotBehavesAsAQueueOfOne() {
    TMVar<Integer> slot = TMVar.empty();
    new Lockstep<Queue<Integer>>(
            new ArrayBlockingQueue<>(1), model -> new ArrayBlockingQueue<>(1, false, model))
        .with("offer", slot::offer, Queue::offer)
        .with("put", (tx, value) -> proceeds(tx, () -> slot.put(tx, value)), Queue::offer)
        .plain("poll", slot::poll, Queue::poll)
        .plain("take", tx -> tx.orElse(slot::take, none -> null), Queue::poll)
        .plain("read", tx -> tx.orElse(slot::read, none -> null), Queue::peek)
        .plain("isEmpty", slot::isEmpty, Queue::isEmpty)
        .run(1);
  }

  @Test
  void aSemaphoreBehavesAsTheJdks() {
    TSemaphore semaphore = TSemaphore.of(3);
    new Lockstep<>(new Semaphore(3), model -> new Semaphore(model.availablePermits()))
        .with("tryAcquire", semaphore::tryAcquire, Semaphore::tryAcquire)
        .plain("acquire", tx -> proceeds(tx, () -> semaphore.acquire(tx)), Semaphore::tryAcquire)
        .with(
            "release",
            (tx, count) -> proceeds(tx, () -> semaphore.release(tx, count / 2)),
            (model, count) -> {
              model.release(count / 2);
              return true;
            })
        .plain("available", semaphore::available, Semaphore::availablePermits)
        .run(2);
  }

  @Test
  void aPromiseBehavesAsCompletableFuture() {
    TVar<TPromise<Integer>> current = TVar.of(TPromise.create());
    new Lockstep<>(
            new Pending(new CompletableFuture<>()), model -> new Pending(model.copyOfFuture()))
        .with(
            "complete", (tx, n) -> current.get(tx).complete(tx, n), (m, n) -> m.future.complete(n))
        .plain(
            "get",
            tx -> tx.orElse(current.get(tx)::get, none -> null),
            model -> model.future.getNow(null))
        .plain("isDone", tx -> current.get(tx).isDone(tx), model -> model.future.isDone())
        .plain(
            "start afresh",
            tx -> current.update(tx, old -> TPromise.create()).peek(tx),
            model -> model.renew().getNow(null))
        .run(3);
  }

  @Test
  void completingAPromiseWakesEveryWaiter() {
    TPromise<String> promise = TPromise.create();
    Worker.Task await = () -> atomically(tx -> assertThat(promise.get(tx)).isEqualTo("done"));
    List<Worker> waiters = Stream.generate(() -> Worker.blockedIn(await)).limit(10).toList();

    atomically(tx -> promise.complete(tx, "done"));

    waiters.forEach(Worker::join);
  }

  @Test
  void fillingASlotReachesEveryReader() {
    TMVar<String> slot = TMVar.empty();
    List<Worker> readers =
        Stream.generate(() -> new Staged().blockedIn(slot::read)).limit(10).toList();

    atomically(tx -> slot.put(tx, "full"));

    readers.forEach(Worker::join);
    assertThat(slot).hasToString("TMVar[full]");
  }

  @Test
  void aLargeDemandDoesNotHoldUpASmallOne() {
    TSemaphore semaphore = TSemaphore.of(0);
    Staged large = new Staged();
    Worker forThree = large.blockedIn(tx -> semaphore.acquire(tx, 3));
    Worker forOne = new Staged().blockedIn(semaphore::acquire);

    atomically(semaphore::release);
    forOne.join();
    atomically(tx -> semaphore.release(tx, 3));
    forThree.join();

    assertThat(large.runs()).isEqualTo(2);
    assertThat(semaphore).hasToString("TSemaphore[0]");
  }

  @Test
  void acquirersDoNotConflictWhilePermitsLast() {
    TSemaphore semaphore = TSemaphore.of(2);
    Staged staged = new Staged();

    staged.atomically(
        tx -> {
          semaphore.acquire(tx);
          staged.duringFirstRun(semaphore::acquire);
        });

    assertThat(staged.runs()).isEqualTo(1);
    assertThat(atomicallyGet(semaphore::available)).isZero();
  }

  @Test
  void timedWaitsGiveUp() {
    TMVar<String> empty = TMVar.empty();
    TMVar<String> full = TMVar.of("full");
    TSemaphore semaphore = TSemaphore.of(1);
    TPromise<String> promise = TPromise.create();

    long start = System.nanoTime();
    atomically(tx -> assertThat(empty.poll(tx, BRIEFLY)).isNull());
    atomically(tx -> assertThat(full.offer(tx, "more", BRIEFLY)).isFalse());
    atomically(tx -> assertThat(semaphore.tryAcquire(tx, 2, BRIEFLY)).isFalse());
    atomically(tx -> assertThat(promise.get(tx, BRIEFLY)).isNull());
    assertThat(System.nanoTime() - start).isGreaterThanOrEqualTo(4 * BRIEFLY.toNanos());
  }

  @Test
  void nullsAndNegativeCountsAreRefused() {
    TSemaphore semaphore = TSemaphore.of(1);

    assertThatNullPointerException().isThrownBy(() -> TMVar.of(null));
    assertThatNullPointerException().isThrownBy(() -> atomically(tx -> TMVar.of(1).put(tx, null)));
    assertThatNullPointerException()
        .isThrownBy(() -> atomically(tx -> TPromise.create().complete(tx, null)));
    assertThatIllegalArgumentException().isThrownBy(() -> TSemaphore.of(-1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> atomically(tx -> semaphore.acquire(tx, -1)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> atomically(tx -> semaphore.release(tx, -1)));
  }

  private static final class Pending {
    CompletableFuture<Integer> future;

    Pending(CompletableFuture<Integer> future) {
      this.future = future;
    }

    CompletableFuture<Integer> copyOfFuture() {
      return future.isDone() ? future : new CompletableFuture<>();
    }

    CompletableFuture<Integer> renew() {
      future = new CompletableFuture<>();
      return future;
    }
  }
}
