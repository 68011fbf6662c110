package dev.entente.collection;

import static dev.entente.Stm.atomically;
import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.google.common.collect.testing.QueueTestSuiteBuilder;
import com.google.common.collect.testing.TestStringQueueGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import dev.entente.Stm;
import dev.entente.support.Conformance;
import dev.entente.support.Garbage;
import dev.entente.support.Rejected;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class QueueViewTest {
  private final BlockingQueue<String> view = TQueue.<String>bounded(3).asQueue();

  @TestFactory
  Stream<DynamicTest> passesGuavasQueueSuite() {
    return Stream.concat(
        suite("unbounded", TQueue::unbounded), suite("bounded", () -> TQueue.bounded(100)));
  }

  private static Stream<DynamicTest> suite(String name, Supplier<TQueue<String>> queues) {
    TestStringQueueGenerator generator =
        new TestStringQueueGenerator() {
          @Override
          protected Queue<String> create(String[] items) {
            Queue<String> queue = queues.get().asQueue();
            Collections.addAll(queue, items);
            return queue;
          }
        };
    return Conformance.testsOf(
        QueueTestSuiteBuilder.using(generator)
            .named(name)
            .withFeatures(
                CollectionFeature.GENERAL_PURPOSE,
                CollectionFeature.KNOWN_ORDER,
                CollectionFeature.ALLOWS_NULL_QUERIES,
                CollectionSize.ANY)
            .createTestSuite());
  }

  @Test
  void timedCallsGiveUpNoSoonerThanAsked() throws InterruptedException {
    long start = System.nanoTime();

    assertThat(view.poll(10, MILLISECONDS)).isNull();
    assertThat(view.poll(Long.MIN_VALUE, DAYS)).isNull();
    view.addAll(List.of("a", "b", "c"));
    assertThat(view.offer("d", 10, MILLISECONDS)).isFalse();

    assertThat(System.nanoTime() - start).isGreaterThanOrEqualTo(MILLISECONDS.toNanos(20));
  }

  @Test
  void aTimedPollGetsAnItemThatComesInTime() {
    Worker consumer =
        Worker.blockedIn(() -> assertThat(view.poll(Long.MAX_VALUE, DAYS)).isEqualTo("a"));

    view.add("a");

    consumer.join();
  }

  /** The outer body waits out the view's whole limit first, and the view must then wait afresh. */
  @Test
  void insideATransactionATimedCallIsNotChargedForTheOuterBodysWait() throws InterruptedException {
    Duration limit = Duration.ofMillis(30);
    BlockingQueue<String> full = TQueue.copyOf(List.of("a"), 1).asQueue();
    long start = System.nanoTime();

    atomically(
        tx -> {
          tx.retryFor(limit);
          assertThat(view.poll(limit.toMillis(), MILLISECONDS)).isNull();
          assertThat(full.offer("b", limit.toMillis(), MILLISECONDS)).isFalse();
        });

    assertThat(System.nanoTime() - start).isGreaterThanOrEqualTo(3 * limit.toNanos());
  }

  @Test
  void insideATransactionATimedPollGetsAnItemThatComesInTime() {
    Worker consumer =
        Worker.blockedIn(() -> atomically(tx -> assertThat(view.poll(1, DAYS)).isEqualTo("a")));

    view.add("a");

    consumer.join();
    assertThat(view).isEmpty();
  }

  @Test
  void aTimedCallThatGivesUpIsNoFailure() throws InterruptedException {
    long failures = Stm.stats().failures();

    assertThat(view.poll(1, MILLISECONDS)).isNull();
    atomically(tx -> assertThat(view.poll(1, MILLISECONDS)).isNull());
    Stm.irrevocably(tx -> assertThat(view.poll(0, MILLISECONDS) == null).isTrue());

    assertThat(Stm.stats().failures()).isEqualTo(failures);
  }

  @Test
  void anInterruptEndsEveryWaitAndClearsTheFlag() {
    assertInterruptible(view::take);
    assertInterruptible(() -> view.poll(1, DAYS));
    view.addAll(List.of("a", "b", "c"));
    assertInterruptible(() -> view.put("d"));
    assertInterruptible(() -> view.offer("d", 1, DAYS));

    assertThat(view).containsExactly("a", "b", "c");
  }

  @Test
  void anInterruptedThreadIsRefusedEvenIfItNeedNotWait() {
    view.add("a");

    Thread.currentThread().interrupt();
    assertThrowsInterrupted(view::take);

    assertThat(view).containsExactly("a");
  }

  @Test
  void addAllAddsAllOrNothing() {
    view.add("a");

    assertThatIllegalStateException().isThrownBy(() -> view.addAll(List.of("b", "c", "d")));

    assertThat(view).containsExactly("a");
  }

  @Test
  void drainToMovesAtMostSoManyAndNeverToItself() {
    List<String> target = new ArrayList<>();
    view.addAll(List.of("a", "b", "c"));

    assertThat(view.drainTo(target, -1)).isZero();
    assertThat(view.drainTo(target, 2)).isEqualTo(2);
    assertThatIllegalArgumentException().isThrownBy(() -> view.drainTo(view));
    assertThat(view.drainTo(target)).isEqualTo(1);

    assertThat(target).containsExactly("a", "b", "c");
    assertThat(view.remainingCapacity()).isEqualTo(3);
  }

  @Test
  void anIteratorRemovesTheVeryItemThatItReturnedAndSoMakesRoom() {
    view.addAll(List.of("a", "b", "a"));
    Worker producer = Worker.blockedIn(() -> view.put("c"));
    Iterator<String> iterator = view.iterator();
    iterator.forEachRemaining(item -> {});

    iterator.remove();

    producer.join();
    assertThat(view).containsExactly("a", "b", "c");
  }

  /** Whatever reads the end of the chain conflicts with a producer, and so is run twice. */
  @Test
  void aRemovalReadsNoFurtherThanItsItem() {
    BlockingQueue<String> queue = TQueue.of("a", "b", "c", "d", "e").asQueue();
    Iterator<String> present = queue.iterator();
    Iterator<String> gone = queue.iterator();
    present.next();
    gone.next();
    Staged staged = new Staged();

    staged.atomically(
        tx -> {
          assertThat(queue.remove("c")).isTrue();
          present.remove();
          gone.remove();
          staged.duringFirstRun(rival -> queue.add("f"));
        });

    assertThat(staged.runs()).isOne();
    assertThat(queue).containsExactly("b", "d", "e", "f");
  }

  @Test
  void removingTheFirstOfManyItemsAllocatesLittle() {
    BlockingQueue<String> queue = TQueue.copyOf(Collections.nCopies(100_000, "a")).asQueue();
    Iterator<String> items = queue.iterator();
    Runnable removeTwo =
        () -> {
          items.next();
          items.remove();
          items.next();
          queue.remove("a");
        };
    removeTwo.run();

    assertThat(Garbage.allocatedBy(removeTwo)).isLessThan(100_000);
    assertThat(queue.size()).isEqualTo(100_000 - 4);
  }

  @Test
  void aCallJoinsTheCallersTransaction() {
    assertThatExceptionOfType(Rejected.class)
        .isThrownBy(
            () ->
                atomically(
                    tx -> {
                      view.put("a");
                      assertThat(view).containsExactly("a");
                      throw new Rejected();
                    }));

    assertThat(view).isEmpty();
  }

  private static void assertInterruptible(Worker.Task wait) {
    Worker waiter = Worker.blockedIn(() -> assertThrowsInterrupted(wait));
    waiter.thread().interrupt();
    waiter.join();
  }

  private static void assertThrowsInterrupted(Worker.Task wait) {
    assertThatExceptionOfType(InterruptedException.class).isThrownBy(wait::run);
    assertThat(Thread.interrupted()).isFalse();
  }
}
