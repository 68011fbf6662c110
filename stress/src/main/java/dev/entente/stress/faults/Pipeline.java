package dev.entente.stress.faults;

import dev.entente.Stm;
import dev.entente.Txn;
import dev.entente.collection.QueueClosedException;
import dev.entente.collection.TQueue;
import dev.entente.stress.support.AsyncCalls;
import dev.entente.stress.support.Deadline;
import dev.entente.stress.support.Planted;
import dev.entente.stress.support.Threads;
import dev.entente.stress.support.Violation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Supplier;

/**
 * Passes items through a small queue until it is closed, while takers are cancelled or rejected and
 * items are removed from the middle. Every item that was put must leave exactly once.
 */
public final class Pipeline {
  private static final int PRODUCERS = 2;
  private static final int UNRELIABLE_TAKES = 30;

  private final TQueue<Integer> queue;

  /** Opens when enough items have been put, which a lost wake-up would prevent. */
  private final CountDownLatch enough;

  private Pipeline(Random random) {
    queue = TQueue.bounded(random.nextInt(1, 6));
    enough = new CountDownLatch(random.nextInt(1, 150));
  }

  /** Returns a summary, or throws a violation. */
  public static String run(long seed, Deadline deadline) {
    Random random = new Random(seed);
    long rounds = 0;
    long items = 0;
    do {
      items += new Pipeline(random).round();
      rounds++;
    } while (!deadline.hasPassed());
    return "%,d items through %,d queues".formatted(items, rounds);
  }

  private int round() {
    List<Future<List<Integer>>> producers = new ArrayList<>();
    for (int i = 0; i < PRODUCERS; i++) {
      int first = i;
      producers.add(Threads.start(() -> produce(first)));
    }
    List<Future<List<Integer>>> consumers =
        List.of(
            Threads.start(() -> take(Integer.MAX_VALUE, () -> Stm.atomicallyGet(this::next))),
            Threads.start(() -> take(UNRELIABLE_TAKES, () -> AsyncCalls.stopped(this::next))),
            Threads.start(() -> take(UNRELIABLE_TAKES, () -> AsyncCalls.rejected(this::next))),
            Threads.start(this::removeFromTheEnd));
    Threads.await(Threads.start(this::closeAfterEnough), "The pipeline");
    List<Integer> put = sortedResults(producers, "A producer");
    List<Integer> left = sortedResults(consumers, "A consumer");
    if (!put.equals(left)) {
      throw new Violation("The queue took in %s and gave out %s".formatted(put, left));
    }
    return put.size();
  }

  private boolean closeAfterEnough() throws InterruptedException {
    enough.await();
    Stm.atomically(queue::close);
    return true;
  }

  /** Puts rising numbers, whose remainders tell the producers apart. */
  private List<Integer> produce(int first) {
    List<Integer> put = new ArrayList<>();
    try {
      while (true) {
        int item = first + PRODUCERS * put.size();
        Stm.atomically(tx -> queue.put(tx, item));
        put.add(item);
        enough.countDown();
      }
    } catch (QueueClosedException end) {
      return put;
    }
  }

  private Optional<Integer> next(Txn tx) {
    return Optional.ofNullable(queue.takeOrNull(tx));
  }

  private static List<Integer> take(int tries, Supplier<Optional<Integer>> taker) {
    List<Integer> taken = new ArrayList<>();
    for (int i = 0; i < tries; i++) {
      Optional<Integer> next;
      try {
        next = taker.get();
      } catch (CancellationException | RejectedExecutionException | Planted stopped) {
        continue;
      }
      if (next.isEmpty()) {
        break;
      }
      int item = next.get();
      if (taken.stream().anyMatch(old -> old % PRODUCERS == item % PRODUCERS && old > item)) {
        throw new Violation(item + " was taken after " + taken);
      }
      taken.add(item);
    }
    return taken;
  }

  /** By the time of the removal, the item may have moved up or been taken. */
  private List<Integer> removeFromTheEnd() {
    List<Integer> removed = new ArrayList<>();
    for (int i = 0; i < UNRELIABLE_TAKES; i++) {
      List<Integer> items = Stm.atomicallyGet(queue::toList);
      if (!items.isEmpty()) {
        Integer last = items.get(items.size() - 1);
        boolean byValue = i % 2 == 0;
        if (Stm.atomicallyGet(
            tx -> byValue ? queue.remove(tx, last) : queue.removeIf(tx, last::equals))) {
          removed.add(last);
        }
      }
      Threads.pause();
    }
    return removed;
  }

  private static List<Integer> sortedResults(List<Future<List<Integer>>> threads, String what) {
    return threads.stream().flatMap(work -> Threads.await(work, what).stream()).sorted().toList();
  }
}
