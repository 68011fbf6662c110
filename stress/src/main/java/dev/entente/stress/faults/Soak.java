package dev.entente.stress.faults;

import static java.util.Objects.requireNonNull;

import dev.entente.Stm;
import dev.entente.TVar;
import dev.entente.Txn;
import dev.entente.collection.TBroadcast;
import dev.entente.collection.TMap;
import dev.entente.collection.TSortedMap;
import dev.entente.stress.support.Deadline;
import dev.entente.stress.support.Threads;
import dev.entente.stress.support.Violation;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicLong;

/** Runs waves of short-lived threads over ever new keys, and weighs the heap after each wave. */
public final class Soak {
  private static final int THREADS_PER_WAVE = 24;
  private static final int THREADS_AT_ONCE = 4;
  private static final int MAX_CALLS_PER_THREAD = 100;
  private static final int KEYS_PER_CALL = 8;
  private static final int LIVE_KEYS = 512;
  private static final int WARM_UP_WAVES = 2;
  private static final long ALLOWED_GROWTH = 256 * 1024;

  private final Ledger ledger = new Ledger();
  private final TMap<Long, Long> map = TMap.create();
  private final TSortedMap<Long, Long> sortedMap = TSortedMap.create();
  private final TBroadcast<Long> broadcast = TBroadcast.create();
  private final TVar<Boolean> neverSet = TVar.of(false);
  private final AtomicLong lastKey = new AtomicLong();
  private final List<ThreadFactory> factories = Threads.everyKind();

  private Soak() {}

  /** Returns a summary, or throws a violation. */
  public static String run(long seed, Deadline deadline) {
    return new Soak().run(new SplittableRandom(seed), deadline);
  }

  private String run(SplittableRandom random, Deadline deadline) {
    long waves = 0;
    long baseline = 0;
    long peak = 0;
    long live = 0;
    try (Auditor auditor = new Auditor(ledger)) {
      while (waves <= WARM_UP_WAVES || !deadline.hasPassed()) {
        long paid = wave(random);
        waves++;
        auditor.audit(paid, paid, "wave " + waves);
        Stm.atomically(this::auditKeys);
        live = liveBytes();
        baseline = waves <= WARM_UP_WAVES ? live : baseline;
        peak = Math.max(peak, live);
        if (live > baseline + ALLOWED_GROWTH) {
          throw new Violation(
              "Live memory grew from %,d to %,d bytes in %,d waves"
                  .formatted(baseline, live, waves));
        }
      }
    }
    return "%,d threads (%s virtual), %,d keys; live KiB: %,d at first, %,d at most, %,d at last"
        .formatted(
            waves * THREADS_PER_WAVE,
            factories.size() > 1 ? "half" : "none",
            lastKey.get(),
            baseline / 1024,
            peak / 1024,
            live / 1024);
  }

  private long wave(SplittableRandom random) {
    List<Future<Integer>> tasks = new ArrayList<>();
    for (int i = 0; i < THREADS_PER_WAVE; i++) {
      if (i >= THREADS_AT_ONCE) {
        Threads.await(tasks.get(i - THREADS_AT_ONCE), "A thread");
      }
      SplittableRandom own = random.split();
      FutureTask<Integer> task = new FutureTask<>(() -> work(own));
      factories.get(i % factories.size()).newThread(task).start();
      tasks.add(task);
    }
    return tasks.stream().mapToLong(task -> Threads.await(task, "A thread")).sum();
  }

  private int work(SplittableRandom random) {
    int calls = random.nextInt(MAX_CALLS_PER_THREAD);
    for (int i = 0; i < calls; i++) {
      Payment.any(random).make(ledger, Payment.NAMED);
      long first = lastKey.getAndAdd(KEYS_PER_CALL);
      Stm.atomically(tx -> churnKeys(tx, first));
    }
    Stm.atomically(this::leaveLitter);
    return calls;
  }

  /** Inserts new keys, looks up absent ones, and removes the oldest. */
  private void churnKeys(Txn tx, long first) {
    for (long key = first; key < first + KEYS_PER_CALL; key++) {
      map.put(tx, key, map.getOrDefault(tx, -key, key));
      sortedMap.put(tx, key, key);
    }
    while (sortedMap.size(tx) > LIVE_KEYS) {
      map.remove(tx, requireNonNull(sortedMap.pollFirstEntry(tx)).getKey());
    }
    broadcast.publish(tx, first);
  }

  /** Abandons a subscription, a named variable, and waits on a variable and on an absent key. */
  private void leaveLitter(Txn tx) {
    broadcast.subscribe(tx);
    TVar.of(0).named("litter").set(tx, 1);
    if (!neverSet.get(tx) && !map.containsKey(tx, -lastKey.get() - 1)) {
      tx.retryFor(Duration.ofNanos(20_000));
    }
  }

  private void auditKeys(Txn tx) {
    List<Long> keys = sortedMap.keys(tx);
    if (map.size(tx) != keys.size() || !map.values(tx).stream().sorted().toList().equals(keys)) {
      throw new Violation("The two maps differ: " + map.keys(tx) + " and " + keys);
    }
  }

  private static long liveBytes() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }
}
