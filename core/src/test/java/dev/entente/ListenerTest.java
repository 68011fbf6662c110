package dev.entente;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyWith;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.support.Held;
import dev.entente.support.ManualExecutor;
import dev.entente.support.Rejected;
import dev.entente.support.Sneaky;
import dev.entente.support.Worker;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** {@code onChange} on variables. */
class ListenerTest {
  private static final int BACKLOG = 4096;

  private final ManualExecutor executor = new ManualExecutor();
  private final TLong number = TLong.of(0);
  private final List<String> heard = new CopyOnWriteArrayList<>();

  private void hear(Object before, Object after) {
    heard.add(before + ">" + after);
  }

  @Test
  void itHearsOfEveryKindOfWriteAndOfNoneThatIsUndone() {
    number.onChange(executor, this::hear);
    atomically(tx -> number.set(tx, number.get(tx) + 1));
    atomically(tx -> number.add(tx, 2));
    atomically(tx -> number.setDeferred(tx, number.defer(tx).map(n -> n * 10)));
    atomicallyWith(tx -> number.getAndSet(tx, 30), old -> {});
    Stm.irrevocably(tx -> number.getAndSet(tx, 5));
    atomically(
        tx -> tx.orElseRun(first -> first.check(number.getAndSet(first, 9) < 0), number::get));
    assertThatThrownBy(
            () ->
                atomicallyWith(tx -> number.getAndSet(tx, 9), old -> Sneaky.sneak(new Rejected())))
        .isInstanceOf(Rejected.class);

    assertThat(heard).isEmpty();
    assertThat(executor.runAll()).isOne();
    assertThat(heard).containsExactly("0>1", "1>3", "3>30", "30>30", "30>5");
  }

  @Test
  void itIsCalledInCommitOrderOneAtATimeAndAfterTheCommitIsVisible() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(3);
    long[] last = {0};
    AtomicInteger faults = new AtomicInteger();
    CountDownLatch done = new CountDownLatch(1);
    TLong other = TLong.of(0);
    number.onChange(
        pool,
        (before, after) -> {
          if (before != last[0] || after != before + 1 || other.peek() < after) {
            faults.incrementAndGet();
          }
          last[0] = after;
          if (after == 40_000) {
            done.countDown();
          }
        });
    try {
      Worker.inParallel(
          4,
          thread -> {
            for (int i = 0; i < 10_000; i++) {
              atomically(
                  tx -> {
                    other.add(tx, 1);
                    number.add(tx, thread % 2 == 0 ? 1 : 1 + 0 * number.get(tx));
                  });
            }
          });
      done.await();
    } finally {
      pool.shutdownNow();
    }
    assertThat(faults).hasValue(0);
  }

  @Test
  void itMayRunTransactionsEvenOnItsOwnVariable() {
    number.onChange(
        Runnable::run,
        (before, after) -> {
          hear(before, after);
          if (after < 3) {
            atomically(tx -> number.add(tx, 1));
          }
        });
    atomically(tx -> number.add(tx, 1));
    assertThat(heard).containsExactly("0>1", "1>2", "2>3");
  }

  @Test
  void whatItThrowsHarmsNeitherTheCommitterNorLaterEvents() {
    TVar<String> text = TVar.of(null);
    text.onChange(
        Runnable::run,
        (before, after) -> {
          hear(before, after);
          Sneaky.sneak(new Rejected());
        });
    List<Throwable> reported = new ArrayList<>();
    Worker.start(
            () -> {
              Thread.currentThread()
                  .setUncaughtExceptionHandler((thread, thrown) -> reported.add(thrown));
              atomically(tx -> text.set(tx, "a"));
              atomically(tx -> text.set(tx, null));
            })
        .join();
    assertThat(heard).containsExactly("null>a", "a>null");
    assertThat(reported).hasSize(2).hasOnlyElementsOfType(Rejected.class);
  }

  @Test
  void aCommitterWaitsAtTheBoundWhileReadersGoOn() {
    number.onChange(executor, (before, after) -> {});
    Worker committer = fillTheBacklog();
    assertThat(number.peek()).isEqualTo(BACKLOG + 1);
    executor.runAll();
    committer.join();
  }

  @Test
  void closingLetsCommittersGoAndStillDeliversWhatCameBefore() {
    AtomicInteger calls = new AtomicInteger();
    Registration registration =
        number.onChange(executor, (before, after) -> calls.incrementAndGet());
    Worker committer = fillTheBacklog();
    registration.close();
    registration.close();
    committer.join();
    atomically(tx -> number.add(tx, 1));
    executor.runAll();
    assertThat(calls).hasValue(BACKLOG + 1);
  }

  private Worker fillTheBacklog() {
    return Worker.blockedIn(
        () -> IntStream.rangeClosed(0, BACKLOG).forEach(i -> atomically(tx -> number.add(tx, 1))));
  }

  @Test
  void aRejectedEventIsDeliveredAfterTheNextCommit() {
    number.onChange(executor, this::hear);
    Worker.start(
            () -> {
              Thread.currentThread()
                  .setUncaughtExceptionHandler((thread, thrown) -> heard.add(thrown.getMessage()));
              executor.reject(true);
              atomically(tx -> number.add(tx, 1));
              executor.reject(false);
              atomically(tx -> number.add(tx, 1));
            })
        .join();
    executor.runAll();
    assertThat(heard).containsExactly("rejected", "0>1", "1>2");
  }

  @Test
  void itIsRefusedInsideATransactionAndNamesABadArgument() {
    assertThatThrownBy(() -> atomically(tx -> number.onChange(executor, this::hear)))
        .hasMessageContaining("onChange cannot be called inside");
    assertThatThrownBy(() -> number.onChange(null, this::hear)).hasMessage("executor");
    assertThatThrownBy(() -> number.onChange(executor, null)).hasMessage("beforeAndAfter");
  }

  @Test
  void asyncCallsThatFillItsOwnExecutorDoNotWaitForThemselves() {
    AtomicInteger calls = new AtomicInteger();
    number.onChange(executor, (before, after) -> calls.incrementAndGet());
    List<CompletableFuture<Void>> commits =
        Stream.generate(
                () ->
                    Stm.<Void>atomicallyAsync(
                        executor, Held.returningNull(tx -> number.add(tx, 1))))
            .limit(2 * BACKLOG)
            .toList();
    CompletableFuture<Integer> heardByThen = commits.get(BACKLOG).thenApply(none -> calls.get());
    executor.runAll();
    assertThat(heardByThen).isCompletedWithValue(BACKLOG + 1);
    assertThat(calls).hasValue(2 * BACKLOG);
  }

  @Test
  void itDoesNotJoinABodyThatItsExecutorRunsItIn() {
    TLong copy = TLong.of(0);
    number.onChange(executor, (before, after) -> atomically(tx -> copy.set(tx, after)));
    atomically(tx -> number.set(tx, 1));
    assertThatThrownBy(
            () ->
                atomically(
                    tx -> {
                      executor.runAll();
                      throw new Rejected();
                    }))
        .isInstanceOf(Rejected.class);
    assertThat(copy.peek()).isOne();
  }

  @Test
  void aRejectedEventIsDeliveredOnClosing() {
    Registration registration = number.onChange(executor, this::hear);
    executor.reject(true);
    Worker.start(
            () -> {
              Thread.currentThread().setUncaughtExceptionHandler((thread, thrown) -> {});
              atomically(tx -> number.add(tx, 1));
            })
        .join();
    executor.reject(false);
    registration.close();
    executor.runAll();
    assertThat(heard).containsExactly("0>1");
  }
}
