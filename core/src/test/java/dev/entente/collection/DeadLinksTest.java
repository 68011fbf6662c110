package dev.entente.collection;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.Stm.snapshot;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.collection.TBroadcast.Subscription;
import dev.entente.engine.parts.RefPart;
import dev.entente.support.Garbage;
import dev.entente.support.Worker;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A dead link in the old generation is a root for young collections. These tests play that part by
 * holding a link, and count the items that it leads to.
 */
@SuppressWarnings("ReachabilityFenceUsage") // a test that throws needs the link no longer
class DeadLinksTest {
  private static final int ITEMS = 8 * Backlog.SPACING;

  private static Object field(Object owner, String name) throws ReflectiveOperationException {
    Field field = owner.getClass().getDeclaredField(name);
    field.setAccessible(true);
    return field.get(owner);
  }

  private static void assertLetsGo(Object deadLink, Consumer<Object> passThrough) {
    List<WeakReference<Object>> passed = new ArrayList<>();
    for (int i = 0; i < ITEMS; i++) {
      Object item = new Object();
      passed.add(new WeakReference<>(item));
      passThrough.accept(item);
    }
    passed.subList(2 * Backlog.SPACING, ITEMS / 2).forEach(Garbage::awaitCollected);
    Reference.reachabilityFence(deadLink);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDequesDeadNodeLeadsToNoLaterItem(boolean forward) throws ReflectiveOperationException {
    TDeque<Object> deque = TDeque.of("a", "b");
    Object node = ((RefPart<?>) field(field(deque, "anchor"), "next")).peek();

    assertLetsGo(
        node,
        item ->
            atomically(
                tx -> {
                  if (forward) {
                    deque.putLast(tx, item);
                    deque.takeFirst(tx);
                  } else {
                    deque.putFirst(tx, item);
                    deque.takeLast(tx);
                  }
                }));
  }

  @Test
  void aDrainedNodeLeadsToNoOtherItem() throws ReflectiveOperationException {
    TDeque<Object> deque = TDeque.of("a", new Object());
    Object node = ((RefPart<?>) field(field(deque, "anchor"), "next")).peek();

    Garbage.awaitCollected(new WeakReference<>(atomicallyGet(deque::drain).get(1)));
    Reference.reachabilityFence(node);
  }

  @Test
  void aQueuesDeadLinkLeadsToFewItemsThatWereRemoved() throws ReflectiveOperationException {
    TQueue<Object> queue = TQueue.unbounded();
    assertLetsGo(
        ((End<?>) field(queue, "tail")).peek(),
        item -> assertThat(queue.asQueue().add(item) && queue.asQueue().remove(item)).isTrue());
  }

  @Test
  void aBroadcastsDeadLinkLeadsToFewItems() throws ReflectiveOperationException {
    TBroadcast<Object> channel = TBroadcast.create();
    Subscription<Object> subscription = atomicallyGet(channel::subscribe);
    assertLetsGo(
        ((End<?>) field(channel, "tail")).peek(),
        item -> {
          atomically(tx -> channel.publish(tx, item));
          assertThat(atomicallyGet(subscription::take)).isSameAs(item);
        });
  }

  private static void publish(TBroadcast<Integer> channel, int from, int to) {
    IntStream.range(from, to).forEach(item -> atomically(tx -> channel.publish(tx, item)));
  }

  @Test
  void aSlowSubscriptionLosesNothing() {
    TBroadcast<Integer> channel = TBroadcast.create();
    Subscription<Integer> slow = atomicallyGet(channel::subscribe);
    publish(channel, 0, ITEMS);
    System.gc();

    assertThat(atomicallyGet(slow::drain)).isEqualTo(IntStream.range(0, ITEMS).boxed().toList());
  }

  @Test
  void aSnapshotCanSubscribeAtAPointThatPublishersHaveLongPassed() {
    TBroadcast<Integer> channel = TBroadcast.create();
    Subscription<Integer> late =
        snapshot(
            tx -> {
              Worker.start(() -> publish(channel, 0, ITEMS)).join();
              System.gc();
              Subscription<Integer> subscription = channel.subscribe(tx);
              assertThat(subscription.peek(tx)).isNull();
              return subscription;
            });
    publish(channel, ITEMS, 2 * ITEMS);
    System.gc();

    assertThat(atomicallyGet(late::drain))
        .isEqualTo(IntStream.range(0, 2 * ITEMS).boxed().toList());
  }

  @Test
  void aCopyLosesNothingWhenItsOriginalMovesOn() {
    TBroadcast<Integer> channel = TBroadcast.create();
    Subscription<Integer> original = atomicallyGet(channel::subscribe);
    publish(channel, 0, ITEMS);
    Subscription<Integer> copy = atomicallyGet(original::copy);
    atomically(original::drain);
    publish(channel, ITEMS, 2 * ITEMS);
    System.gc();

    assertThat(atomicallyGet(copy::drain)).isEqualTo(range(2 * ITEMS));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSnapshotCanCopyASubscriptionThatHasLongMovedOn(boolean madeLate) {
    TBroadcast<Integer> channel = TBroadcast.create();
    Subscription<Integer> original =
        madeLate ? subscribeLate(channel) : atomicallyGet(channel::subscribe);
    publish(channel, madeLate ? ITEMS : 0, 2 * ITEMS);
    Subscription<Integer> copy =
        snapshot(
            tx -> {
              Worker.start(
                      () -> {
                        atomically(original::drain);
                        publish(channel, 2 * ITEMS, 3 * ITEMS);
                      })
                  .join();
              System.gc();
              return original.copy(tx);
            });
    System.gc();

    assertThat(atomicallyGet(copy::drain)).isEqualTo(range(3 * ITEMS));
  }

  @Test
  void aCopyHoldsWhatOnlyItsOriginalHeld() {
    TBroadcast<Integer> channel = TBroadcast.create();
    Subscription<Integer> copy = atomicallyGet(subscribeLate(channel)::copy);
    System.gc();

    assertThat(atomicallyGet(copy::drain)).isEqualTo(range(ITEMS));
  }

  /** Returns a subscription from the start, made when the boundaries ahead are already weak. */
  private static Subscription<Integer> subscribeLate(TBroadcast<Integer> channel) {
    return snapshot(
        tx -> {
          Worker.start(() -> publish(channel, 0, ITEMS)).join();
          return channel.subscribe(tx);
        });
  }

  private static List<Integer> range(int count) {
    return IntStream.range(0, count).boxed().toList();
  }

  @Test
  void subscriptionsThatComeAndGoSeeEveryLaterItem() {
    TBroadcast<Integer> channel = TBroadcast.create();
    AtomicInteger published = new AtomicInteger();
    Worker.whileRepeating(
        () -> {
          int item = published.getAndIncrement();
          atomically(tx -> channel.publish(tx, item));
        },
        () -> {
          for (int round = 0; round < 4; round++) {
            Subscription<Integer> subscription =
                round % 2 == 0 ? atomicallyGet(channel::subscribe) : snapshot(channel::subscribe);
            int first = atomicallyGet(subscription::take);
            System.gc();
            for (int i = 1; i < 3 * Backlog.SPACING; i++) {
              assertThat(atomicallyGet(subscription::take)).isEqualTo(first + i);
            }
          }
        });
  }
}
