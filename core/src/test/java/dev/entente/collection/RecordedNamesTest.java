package dev.entente.collection;

import static dev.entente.Stm.atomicallyGet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.TLong;
import dev.entente.TxnAction;
import dev.entente.collection.TBroadcast.Subscription;
import dev.entente.support.Staged;
import dev.entente.sync.TMVar;
import dev.entente.sync.TPromise;
import dev.entente.sync.TSemaphore;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.IntStream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A recording calls each part of a structure by the application's own object. */
class RecordedNamesTest {
  @TempDir Path directory;
  private final TLong output = TLong.of(0);

  private final TMap<Integer, Integer> map = TMap.of(1, 1);
  private final TSet<Integer> set = TSet.of(1);
  private final TSortedMap<Integer, Integer> sorted = TSortedMap.create();
  private final TSortedSet<Integer> sortedSet = TSortedSet.of(1, 2);
  private final TQueue<Integer> queue = TQueue.of(1, 2);
  private final TDeque<Integer> deque = TDeque.of(1, 2, 3);
  private final TPriorityQueue<Integer> heap = TPriorityQueue.of(1);
  private final TBroadcast<Integer> channel = TBroadcast.create();
  private final Subscription<Integer> subscription = atomicallyGet(channel::subscribe);
  private final TMVar<Integer> slot = TMVar.of(1);
  private final TPromise<Integer> promise = TPromise.create();
  private final TSemaphore permits = TSemaphore.of(1);

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyConflictIsOnTheApplicationsObject(boolean named) throws IOException {
    IntStream.range(0, 100).forEach(key -> sorted.asMap().put(key, key));
    if (named) {
      nameEach();
    }
    Path file = directory.resolve("events.jfr");
    try (Recording recording = new Recording()) {
      recording.start();
      collideOnEachPart();
      recording.dump(file);
    }

    assertThat(
            RecordingFile.readAllEvents(file).stream()
                .filter(event -> event.getEventType().getName().equals("dev.entente.Conflict"))
                .sorted(Comparator.comparing(event -> event.getEndTime()))
                .map(event -> event.getString("variable"))
                .filter(variable -> variable != null)
                .map(variable -> variable.replaceAll("^a key of |\\[.*]", "")))
        .containsExactly(
            call(named, map, ""),
            call(named, map, ".size"),
            call(named, set, ""),
            call(named, set, ".size"),
            call(named, sorted, ""),
            call(named, sorted, ".size"),
            call(named, sortedSet, ""),
            call(named, queue, ".items"),
            call(named, queue, ".head"),
            call(named, queue, ".tail"),
            call(named, deque, ".first"),
            call(named, deque, ".last"),
            call(named, deque, ".size"),
            call(named, heap, ""),
            call(named, channel, ".tail"),
            call(named, channel, ".subscription"),
            call(named, slot, ""),
            call(named, promise, ""),
            call(named, permits, ""));
  }

  private static String call(boolean named, Object whole, String role) {
    String type = whole.getClass().getSimpleName();
    String identity = Integer.toHexString(System.identityHashCode(whole));
    return (named ? "my " + type : type + "@" + identity) + role;
  }

  private void nameEach() {
    map.named("my TMap");
    set.named("my TSet");
    sorted.named("my TSortedMap");
    sortedSet.named("my TSortedSet");
    queue.named("my TQueue");
    deque.named("my TDeque");
    heap.named("my TPriorityQueue");
    channel.named("my TBroadcast");
    slot.named("my TMVar");
    promise.named("my TPromise");
    permits.named("my TSemaphore");
  }

  private void collideOnEachPart() {
    collide(tx -> map.get(tx, 1), tx -> map.put(tx, 1, 2));
    collide(map::size, tx -> map.put(tx, 2, 2));
    collide(tx -> set.contains(tx, 2), tx -> set.add(tx, 2));
    collide(set::size, tx -> set.add(tx, 3));
    collide(tx -> sorted.get(tx, 99), tx -> sorted.put(tx, 99, 0));
    collide(sorted::size, tx -> sorted.put(tx, 100, 0));
    collide(sortedSet::first, sortedSet::pollFirst);
    collide(queue::toList, tx -> queue.put(tx, 3));
    collide(queue::peek, queue::take);
    collide(queue::size, tx -> queue.put(tx, 4));
    collide(deque::peekFirst, deque::takeFirst);
    collide(deque::peekLast, deque::takeLast);
    collide(deque::size, deque::takeLast);
    collide(heap::peek, heap::take);
    collide(subscription::peek, tx -> channel.publish(tx, 1));
    collide(subscription::peek, subscription::take);
    collide(slot::peek, slot::take);
    collide(promise::peek, tx -> promise.complete(tx, 1));
    collide(permits::available, permits::acquire);
  }

  private void collide(TxnAction<RuntimeException> read, TxnAction<RuntimeException> rival) {
    Staged staged = new Staged();
    staged.atomically(
        tx -> {
          read.run(tx);
          staged.duringFirstRun(rival);
          output.set(tx, 1);
        });
  }
}
