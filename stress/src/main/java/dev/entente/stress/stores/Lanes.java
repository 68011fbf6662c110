package dev.entente.stress.stores;

import static dev.entente.Stm.atomicallyGet;

import dev.entente.TLong;
import dev.entente.TVar;
import dev.entente.Txn;
import dev.entente.collection.TMap;
import dev.entente.collection.TQueue;
import dev.entente.collection.TSet;
import dev.entente.collection.TSortedMap;
import dev.entente.store.Store;
import dev.entente.stress.support.Violation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.LongStream;

/**
 * The stored data. A <em>lane</em> is a series of numbered <em>steps</em>, each one transaction
 * over every kind of collection. The lanes' last steps fix all the contents, so a state that no
 * order of the transactions passed through is plain to see.
 */
final class Lanes {
  static final int COUNT = 4;

  /** How many of a lane's last steps the collections keep. */
  static final int KEPT = 12;

  /** One step in so many also writes what all lanes share. The others do not conflict there. */
  private static final int SHARING = 3;

  final List<TLong> steps = new ArrayList<>();
  final List<TQueue<Long>> queues = new ArrayList<>();
  final TMap<Integer, Note> latest;
  final TMap<Long, Note> notes;
  final TSortedMap<Long, Long> sorted;
  final TSet<Long> set;

  /** For each lane, the last step of the next lane that it has read. */
  private final List<TVar<Long>> seen = new ArrayList<>();

  private final TLong added;
  private final TLong lastTicket;
  private final TQueue<Long> tickets;

  /** Some are longer than a page of the database. */
  public record Note(int lane, long step, String padding) {
    static Note of(int lane, long step) {
      return new Note(lane, step, "x".repeat(step % 17 == 0 ? 5000 : (int) (step % 50)));
    }

    @Override
    public String toString() {
      return lane + "/" + step + "+" + padding.length();
    }
  }

  Lanes(Store store) {
    for (int lane = 0; lane < COUNT; lane++) {
      steps.add(store.counter("steps " + lane, 0));
      queues.add(store.queue("queue " + lane, Long.class));
      seen.add(store.variable("seen " + lane, Long.class, 0L));
    }
    latest = store.map("latest", Integer.class, Note.class);
    notes = store.map("notes", Long.class, Note.class);
    sorted = store.sortedMap("sorted", Long.class, Long.class);
    set = store.set("set", Long.class);
    added = store.counter("added", 0);
    lastTicket = store.counter("last ticket", 0);
    tickets = store.queue("tickets", Long.class, KEPT + 1);
  }

  /** Keys sort by lane, and then by step. */
  static long key(int lane, long step) {
    return lane * 1_000_000_000L + step;
  }

  /** Takes a lane's next step, and returns its number. */
  long advance(Txn tx, int lane) {
    long step = steps.get(lane).get(tx) + 1;
    steps.get(lane).set(tx, step);
    latest.put(tx, lane, Note.of(lane, step));
    notes.put(tx, key(lane, step), Note.of(lane, step));
    sorted.put(tx, key(lane, step), step);
    set.add(tx, key(lane, step));
    queues.get(lane).put(tx, step);
    if (step > KEPT) {
      long old = key(lane, queues.get(lane).take(tx));
      notes.remove(tx, old);
      sorted.remove(tx, old);
      set.remove(tx, old);
    }
    if (step % 2 == 0) {
      seen.get(lane).set(tx, steps.get(next(lane)).get(tx));
    }
    if (step % SHARING == 0) {
      long ticket = lastTicket.get(tx) + 1;
      lastTicket.set(tx, ticket);
      tickets.put(tx, ticket);
      if (ticket > KEPT) {
        tickets.take(tx);
      }
    }
    added.add(tx, 1);
    return step;
  }

  /** Makes a write that no valid state has, for a transaction that will not commit. */
  void spoil(Txn tx, int lane) {
    set.add(tx, key(lane, 0));
  }

  /** Returns each lane's last step, or throws a violation if the rest does not go with those. */
  long[] audit() {
    return atomicallyGet(this::audit);
  }

  private long[] audit(Txn tx) {
    long[] last = steps.stream().mapToLong(counter -> counter.get(tx)).toArray();
    Map<Integer, Note> rightLatest = new HashMap<>();
    Map<Long, Note> rightNotes = new HashMap<>();
    Map<Long, Long> rightSorted = new TreeMap<>();
    for (int lane = 0; lane < COUNT; lane++) {
      for (long step : kept(last[lane])) {
        rightLatest.put(lane, Note.of(lane, step));
        rightNotes.put(key(lane, step), Note.of(lane, step));
        rightSorted.put(key(lane, step), step);
      }
      require(last, "queue " + lane, queues.get(lane).toList(tx), kept(last[lane]));
      long read = seen.get(lane).get(tx);
      if (read > last[next(lane)]) {
        throw new Violation(
            "At the steps %s, lane %d has read step %d of the next lane"
                .formatted(Arrays.toString(last), lane, read));
      }
    }
    long shared = LongStream.of(last).map(step -> step / SHARING).sum();
    require(last, "latest", Set.copyOf(latest.entries(tx)), rightLatest.entrySet());
    require(last, "notes", Set.copyOf(notes.entries(tx)), rightNotes.entrySet());
    require(last, "sorted", sorted.entries(tx), List.copyOf(rightSorted.entrySet()));
    require(last, "set", Set.copyOf(set.toList(tx)), rightSorted.keySet());
    require(last, "added", added.get(tx), LongStream.of(last).sum());
    require(last, "last ticket", lastTicket.get(tx), shared);
    require(last, "tickets", tickets.toList(tx), kept(shared));
    return last;
  }

  private static int next(int lane) {
    return (lane + 1) % COUNT;
  }

  private static List<Long> kept(long last) {
    return LongStream.rangeClosed(Math.max(1, last - KEPT + 1), last).boxed().toList();
  }

  private static void require(long[] last, String name, Object found, Object right) {
    if (!right.equals(found)) {
      throw new Violation(
          "At the steps %s, \"%s\" is %s and should be %s"
              .formatted(Arrays.toString(last), name, found, right));
    }
  }
}
