package dev.entente.sync;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.support.Lockstep.proceeds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.entente.Stm;
import dev.entente.TLong;
import dev.entente.TxnAction;
import dev.entente.TxnInterruptedException;
import dev.entente.TxnTimeoutException;
import dev.entente.support.Await;
import dev.entente.support.Rejected;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One release wakes one waiter, the longest, and no wake-up is lost on a waiter that declines. */
class FairWakeUpTest {
  private static final int CROWD = 1000;

  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @MethodSource("dev.entente.sync.Resource#all")
  private @interface EachResource {}

  private final Staged staged = new Staged();

  @ParameterizedTest
  @MethodSource("dev.entente.sync.Resource#principal")
  void aThousandWaitersAreServedInOrderWithOneRerunEach(Resource resource) {
    assertServedInOrder(resource, CROWD);
  }

  @EachResource
  void waitersAreServedInOrderWithOneRerunEach(Resource resource) {
    assertServedInOrder(resource, 10);
  }

  private void assertServedInOrder(Resource resource, int count) {
    List<Worker> waiters =
        Stream.generate(() -> staged.blockedIn(resource.acquire())).limit(count).toList();

    for (Worker longest : waiters) {
      atomically(resource.release());
      longest.join();
    }

    assertThat(staged.runs()).isEqualTo(2 * count);
  }

  @Test
  void aThousandThreadsShareTenPermitsWithFewRerunsPerRelease() {
    TSemaphore semaphore = TSemaphore.of(0);
    Worker.Task use =
        () -> {
          staged.atomically(semaphore::acquire);
          atomically(semaphore::release);
        };
    List<Worker> users = Stream.generate(() -> Worker.blockedIn(use)).limit(CROWD).toList();

    atomically(tx -> semaphore.release(tx, 10));

    users.forEach(Worker::join);
    assertThat(staged.runs() - CROWD).isLessThan(3 * CROWD);
    assertThat(atomicallyGet(semaphore::available)).isEqualTo(10);
  }

  @EachResource
  void aWaiterThatGoesOnToWaitForSomethingElsePassesItsTurnOn(Resource resource) {
    TLong ready = TLong.of(0);
    Worker decliner =
        staged.blockedIn(
            tx -> {
              resource.acquire().run(tx);
              tx.check(ready.get(tx) == 1);
            });

    assertNextIsServed(resource);

    atomically(tx -> ready.set(tx, 1));
    atomically(resource.release());
    decliner.join();
  }

  @EachResource
  void aWaiterThatThrowsPassesItsTurnOn(Resource resource) {
    TxnAction<Rejected> refuse =
        tx -> {
          resource.acquire().run(tx);
          throw new Rejected();
        };
    Worker thrower =
        Worker.blockedIn(
            () -> assertThatExceptionOfType(Rejected.class).isThrownBy(() -> atomically(refuse)));

    assertNextIsServed(resource);
    thrower.join();
  }

  @EachResource
  void aWaiterThatTakesAnotherAlternativePassesItsTurnOn(Resource resource) {
    TMVar<String> preferred = TMVar.empty();
    Worker chooser =
        staged.blockedIn(
            tx -> {
              if (!proceeds(tx, () -> preferred.take(tx))) {
                resource.acquire().run(tx);
              }
            });
    Worker next = staged.blockedIn(resource.acquire());

    atomically(
        tx -> {
          preferred.put(tx, "this one");
          resource.release().run(tx);
        });

    chooser.join();
    next.join();
    assertThat(atomicallyGet(preferred::isEmpty)).isTrue();
  }

  @EachResource
  void anInterruptThatRacesWithAReleaseLosesNothing(Resource resource) {
    for (int round = 0; round < 30; round++) {
      CompletableFuture<Throwable> outcome = new CompletableFuture<>();
      Worker first =
          Worker.blockedIn(
              () -> outcome.complete(catchThrowable(() -> atomically(resource.acquire()))));
      Worker next = staged.blockedIn(resource.acquire());

      atomically(resource.release());
      first.thread().interrupt();

      if (outcome.join() == null) {
        atomically(resource.release());
      } else {
        assertThat(outcome.join()).isInstanceOf(TxnInterruptedException.class);
      }
      next.join();
      atomically(tx -> assertThat(proceeds(tx, () -> resource.acquire().run(tx))).isFalse());
    }
  }

  @EachResource
  void aWaiterThatTimesOutLeavesTheLine(Resource resource) {
    Staged impatient = new Staged(Stm.named("impatient").withTimeout(Duration.ofMillis(10)));
    Worker first =
        Worker.start(
            () ->
                assertThatExceptionOfType(TxnTimeoutException.class)
                    .isThrownBy(() -> impatient.atomically(resource.acquire())));
    boolean unused = first.blocks();
    Worker next = staged.blockedIn(resource.acquire());

    first.join();
    atomically(resource.release());

    next.join();
  }

  @EachResource
  void aWaiterThatIsStuckInARollbackHookHoldsUpNobody(Resource resource) {
    CompletableFuture<Boolean> unstuck = new CompletableFuture<>();
    Worker stuck =
        staged.blockedIn(
            tx -> {
              tx.afterRollback(unstuck::join);
              resource.acquire().run(tx);
            });

    assertNextIsServed(resource);

    unstuck.complete(true);
    atomically(resource.release());
    stuck.join();
  }

  @EachResource
  void aWaiterThatIsOvertakenKeepsItsPlace(Resource resource) {
    AtomicBoolean overtaken = new AtomicBoolean();
    Staged senior = new Staged();
    Worker first =
        senior.blockedIn(
            tx -> {
              if (senior.runs() == 2) {
                senior.meanwhile(resource.acquire());
                overtaken.set(true);
              }
              resource.acquire().run(tx);
            });
    Worker second = staged.blockedIn(resource.acquire());

    atomically(resource.release());
    Await.until("the first waiter is overtaken", overtaken::get);
    first.awaitBlocked();
    atomically(resource.release());
    first.join();

    assertThat(staged.runs()).isEqualTo(1);
    atomically(resource.release());
    second.join();
  }

  /** Lines up one more waiter, which must get the one release. */
  private void assertNextIsServed(Resource resource) {
    Worker next = staged.blockedIn(resource.acquire());
    atomically(resource.release());
    next.join();
  }
}
