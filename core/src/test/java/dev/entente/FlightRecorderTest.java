package dev.entente;

import static dev.entente.Stm.atomically;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.collection.TMap;
import dev.entente.collection.TQueue;
import dev.entente.collection.TSortedMap;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FlightRecorderTest {
  @TempDir Path directory;
  private final Recording recording = new Recording();
  private final TLong output = TLong.of(0);

  @BeforeEach
  void start() {
    recording.start();
  }

  @AfterEach
  void close() {
    recording.close();
  }

  @Test
  void aConflictNamesTheVariableAndTheReason() throws IOException {
    TLong count = TLong.of(0).named("count");
    TLongArray array = TLongArray.ofLength(100).named("array");
    TMap<Object, Integer> map = TMap.create();
    map.asMap().put("early", 0);
    map.named("map");
    TSortedMap<Integer, Integer> sorted = TSortedMap.<Integer, Integer>create().named("sorted");
    IntStream.range(0, 100).forEach(key -> sorted.asMap().put(key, key));
    TQueue<Integer> queue = TQueue.<Integer>unbounded().named("queue");

    collide(count::get, tx -> count.set(tx, 1));
    collide(tx -> count.test(tx, value -> value > 1), tx -> count.set(tx, 2));
    collide(tx -> array.get(tx, 70), tx -> array.set(tx, 71, 1));
    collide(tx -> map.get(tx, "early"), tx -> map.put(tx, "early", 1));
    collide(tx -> map.get(tx, 5), tx -> map.put(tx, 5, 1));
    collide(tx -> map.get(tx, 5), tx -> map.put(tx, 5, 2));
    collide(map::size, tx -> map.put(tx, 6, 1));
    collide(tx -> sorted.get(tx, 99), tx -> sorted.put(tx, 99, 0));
    collide(queue::poll, tx -> queue.put(tx, 1));

    assertThat(summaries("Conflict", "variable"))
        .containsExactly(
            "count: value changed",
            "count: answer changed",
            "array: value changed",
            "map[early]: value changed",
            "map[5]: key appeared",
            "map[5]: value changed",
            "map.size: value changed",
            "sorted: value changed",
            "queue.tail: became available");
  }

  @Test
  void aConflictHasTheTransactionItsCostAndTheCallersStack() throws IOException {
    TLong unnamed = TLong.of(0);
    long start = System.nanoTime();
    collide(unnamed::get, tx -> unnamed.set(tx, 1));
    long elapsed = System.nanoTime() - start;
    RecordedEvent event = events("Conflict").get(0);
    assertThat(event.getString("transaction")).isEqualTo("staged");
    assertThat(event.getString("variable")).startsWith("TLong@");
    assertThat(event.getLong("wasted")).isBetween(1L, elapsed);
    assertThat(List.of(event.getInt("reads"), event.getInt("writes"))).containsExactly(1, 1);
    assertThat(event.getStackTrace().getFrames())
        .anyMatch(frame -> frame.getMethod().getName().equals("collide"));
  }

  @Test
  void aRerunThatNoRivalCausedSaysSo() throws IOException {
    Transactor lone = Stm.named("lone");
    List<TLong> values = Stream.generate(() -> TLong.of(0)).limit(32).toList();
    for (int call = 1; lone.stats().conflicts() + lone.stats().handOvers() == 0; call++) {
      boolean surprise = call % 100 == 0;
      lone.atomically(
          tx -> {
            values.forEach(value -> value.get(tx));
            if (surprise) {
              output.setDeferred(tx, values.get(0).defer(tx));
            }
          });
    }
    assertThat(allEvents("Conflict"))
        .extracting(event -> event.getString("reason"))
        .containsExactly(lone.stats().handOvers() > 0 ? "hand-over" : "ran without a log");
  }

  @Test
  void aWaitNamesWhatItWaitedFor() throws IOException {
    TLong first = TLong.of(0).named("first");
    TLong second = TLong.of(0).named("second");
    Worker waiter = new Staged().blockedIn(tx -> tx.check(first.get(tx) + second.get(tx) > 0));
    atomically(tx -> second.set(tx, 1));
    waiter.join();
    Stm.irrevocably(
            tx -> {
              first.set(tx, first.get(tx) + 1);
              return Worker.blockedIn(() -> atomically(rival -> first.set(rival, 9)));
            })
        .join();
    Stm.irrevocably(tx -> Worker.blockedIn(() -> Stm.irrevocably(first::get))).join();
    assertThat(summaries("Wait", "variables"))
        .containsExactly("first, second: retry", "first: held by another", ": queued to run alone");
  }

  @Test
  void aTransactionThatKeepsLosingIsRecordedWhenItTakesPriority() throws IOException {
    TLong hot = TLong.of(0);
    Staged staged = new Staged();
    staged.atomically(
        tx -> {
          output.set(tx, hot.get(tx));
          if (staged.runs() <= 8) {
            staged.meanwhile(rival -> hot.add(rival, 1));
          }
        });
    assertThat(events("Escalation"))
        .extracting(
            event ->
                List.of(
                    event.getString("transaction"),
                    event.getInt("conflicts"),
                    event.getBoolean("boundReached")))
        .containsExactly(List.of("staged", 8, false));
  }

  @Test
  void reachingTheBoundIsRecorded() throws IOException {
    TLong hot = TLong.of(0);
    Staged staged = new Staged();
    staged.atomically(
        tx -> {
          output.set(tx, hot.get(tx));
          if (staged.runs() <= 24) {
            Worker.start(() -> Stm.irrevocably(rival -> bump(rival, hot))).join();
          }
        });
    assertThat(events("Escalation"))
        .filteredOn(event -> event.getBoolean("boundReached"))
        .extracting(event -> event.getInt("conflicts"))
        .containsExactly(24);
  }

  private static long bump(Txn tx, TLong variable) {
    variable.add(tx, 1);
    return variable.get(tx);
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

  private Stream<String> summaries(String type, String field) throws IOException {
    return events(type).stream()
        .map(event -> event.getString(field) + ": " + event.getString("reason"));
  }

  /** Leaves out the hand-over with which a staged body starts in the {@code hybrid} mode. */
  private List<RecordedEvent> events(String type) throws IOException {
    return allEvents(type).stream()
        .filter(
            event -> !event.hasField("reason") || !event.getString("reason").equals("hand-over"))
        .toList();
  }

  private List<RecordedEvent> allEvents(String type) throws IOException {
    Path file = directory.resolve("events.jfr");
    recording.stop();
    recording.dump(file);
    return RecordingFile.readAllEvents(file).stream()
        .filter(event -> event.getEventType().getName().equals("dev.entente." + type))
        .sorted(Comparator.comparing(RecordedEvent::getEndTime))
        .toList();
  }
}
