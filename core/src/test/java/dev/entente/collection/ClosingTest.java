package dev.entente.collection;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static java.util.concurrent.TimeUnit.DAYS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.entente.collection.TBroadcast.Subscription;
import dev.entente.support.Rejected;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What closing does to waiters, views and rivals. {@link QueueModelsTest} has single calls. */
class ClosingTest {
  private static final Duration LONG = Duration.ofDays(1);

  private final TQueue<Integer> queue = TQueue.<Integer>bounded(1).named("jobs");
  private final BlockingQueue<Integer> view = queue.asQueue();

  private static void assertRefused(Worker.Task call) {
    assertThatExceptionOfType(QueueClosedException.class).isThrownBy(call::run);
  }

  private static List<Worker> waitingToBeRefused(Worker.Task... calls) {
    return Stream.of(calls).map(call -> Worker.blockedIn(() -> assertRefused(call))).toList();
  }

  @Test
  void everyWaitingTakerLearnsOfTheEnd() {
    Worker quiet = Worker.blockedIn(() -> assertThat(atomicallyGet(queue::takeOrNull)).isNull());
    List<Worker> takers =
        waitingToBeRefused(
            () -> atomically(queue::take),
            () -> atomically(tx -> queue.poll(tx, LONG)),
            () -> atomically(tx -> queue.put(tx, queue.size(tx) + queue.take(tx))),
            view::take,
            () -> view.poll(1, DAYS),
            () -> atomically(tx -> view.poll(1, DAYS)));
    Worker watcher = Worker.blockedIn(() -> atomically(tx -> tx.check(queue.isClosed(tx))));

    atomically(queue::close);

    takers.forEach(Worker::join);
    quiet.join();
    watcher.join();
  }

  @Test
  void everyWaitingPutterIsRefusedAndTheItemsStay() {
    view.add(1);
    List<Worker> putters =
        waitingToBeRefused(
            () -> atomically(tx -> queue.put(tx, 2)),
            () -> atomically(tx -> queue.putAll(tx, List.of(2))),
            () -> atomically(tx -> queue.offer(tx, 2, LONG)),
            () -> view.put(2),
            () -> view.offer(2, 1, DAYS),
            () -> atomically(tx -> view.offer(2, 1, DAYS)));

    atomically(queue::close);

    putters.forEach(Worker::join);
    assertThat(view).containsExactly(1);
  }

  @Test
  void everySubscriberGetsWhatIsLeftAndThenTheEnd() {
    TBroadcast<Integer> channel = TBroadcast.create();
    Subscription<Integer> behind = atomicallyGet(channel::subscribe);
    atomically(tx -> channel.publish(tx, 1));
    Subscription<Integer> shared = atomicallyGet(channel::subscribe);
    Subscription<Integer> copy = atomicallyGet(shared::copy);
    List<Worker> takers =
        waitingToBeRefused(
            () -> atomically(shared::take),
            () -> atomically(tx -> shared.poll(tx, LONG)),
            () -> atomically(copy::take));

    atomically(channel::close);

    takers.forEach(Worker::join);
    assertThat(atomicallyGet(behind::take)).isOne();
    assertRefused(() -> atomically(behind::take));
    assertRefused(() -> atomically(tx -> channel.subscribe(tx).take(tx)));
  }

  @Test
  void aClosedViewRefusesAdditionsAndSaysWhy() {
    view.add(1);
    atomically(queue::close);

    assertThatExceptionOfType(QueueClosedException.class)
        .isThrownBy(() -> view.add(2))
        .withMessageContainingAll("jobs", "is closed");
    assertRefused(() -> view.addAll(List.of(2)));
    assertRefused(() -> atomically(tx -> queue.putAll(tx, List.of())));
    assertThat(view.poll()).isOne();
    assertThat(view.offer(2)).isFalse();
    assertThat(view.poll()).isNull();
  }

  @Test
  void aCloseThatIsUndoneEndsNoWait() {
    Worker taker = Worker.blockedIn(() -> assertThat(view.take()).isOne());

    assertThatExceptionOfType(Rejected.class)
        .isThrownBy(
            () ->
                atomically(
                    tx -> {
                      queue.close(tx);
                      throw new Rejected();
                    }));

    view.add(1);
    taker.join();
  }

  @Test
  void closingEndsAWaitForSeveralQueues() {
    TQueue<Integer> other = TQueue.unbounded();
    List<Worker> taker =
        waitingToBeRefused(() -> atomically(tx -> tx.orElse(other::take, queue::take)));

    atomically(queue::close);

    taker.forEach(Worker::join);
  }

  @Test
  void askingWhetherItIsClosedConflictsWithNoPut() {
    Staged staged = new Staged();
    TQueue<Boolean> answers = TQueue.unbounded();

    staged.atomically(
        tx -> {
          answers.put(tx, queue.isClosed(tx));
          staged.duringFirstRun(rival -> queue.put(rival, 1));
        });

    assertThat(staged.runs()).isOne();
  }

  @Test
  void everyItemThatWasAcceptedBeforeARacingCloseIsTaken() {
    for (int round = 0; round < 50; round++) {
      TQueue<Integer> shared = TQueue.bounded(2);
      AtomicInteger next = new AtomicInteger();
      List<Integer> accepted = Collections.synchronizedList(new ArrayList<>());
      List<Integer> taken = Collections.synchronizedList(new ArrayList<>());
      int last = round;
      Worker.Task produce =
          () -> {
            while (true) {
              int item = next.getAndIncrement();
              atomically(tx -> shared.put(tx, item));
              accepted.add(item);
            }
          };

      Worker.inParallel(
          4,
          thread -> {
            if (thread < 2) {
              assertRefused(produce);
              return;
            }
            for (Integer item; (item = atomicallyGet(shared::takeOrNull)) != null; ) {
              taken.add(item);
              if (item == last) {
                atomically(shared::close);
              }
            }
          });

      assertThat(taken).containsExactlyInAnyOrderElementsOf(accepted);
    }
  }
}
