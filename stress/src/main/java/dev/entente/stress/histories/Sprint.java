package dev.entente.stress.histories;

import dev.entente.Stm;
import dev.entente.TLong;
import dev.entente.TVar;
import dev.entente.Txn;
import dev.entente.stress.support.Deadline;
import dev.entente.stress.support.Threads;
import dev.entente.stress.support.Violation;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Future;

/**
 * Races small transactions at full speed, to hit windows of a few instructions that recording would
 * make too rare. Every commit raises two counters, so an attempt can check its own view: they are
 * equal, and no lower than the thread last saw them.
 */
public final class Sprint {
  private static final int PAIRS = 2;
  private static final int COMMITS_PER_LAP = 100_000;
  private static final int MEAN_BURST = 20;

  private final TLong left = TLong.of(0);
  private final TVar<Long> right = TVar.of(0L);
  private volatile boolean finished;

  private Sprint() {}

  /** Returns a summary, or throws a violation. */
  public static String run(long seed, Deadline deadline) {
    SplittableRandom random = new SplittableRandom(seed);
    long laps = 0;
    do {
      new Sprint().lap(random);
      laps++;
    } while (!deadline.hasPassed());
    return "%,d commits".formatted(laps * COMMITS_PER_LAP);
  }

  private void lap(SplittableRandom random) {
    List<Future<Long>> readers = new ArrayList<>();
    List<Future<Long>> writers = new ArrayList<>();
    for (int i = 0; i < PAIRS; i++) {
      SplittableRandom own = random.split();
      readers.add(Threads.start(() -> observe(own)));
      writers.add(Threads.start(this::write));
    }
    try {
      writers.forEach(writer -> Threads.await(writer, "A writer"));
    } finally {
      finished = true;
    }
    readers.forEach(reader -> Threads.await(reader, "A reader"));
    if (left.peek() != COMMITS_PER_LAP || right.peek() != COMMITS_PER_LAP) {
      throw new Violation(COMMITS_PER_LAP + " commits left " + left + " and " + right);
    }
  }

  private long write() {
    long seen = 0;
    for (int i = 0; i < COMMITS_PER_LAP / PAIRS; i++) {
      long least = seen;
      seen = Stm.atomicallyGet(tx -> raise(tx, least));
    }
    return seen;
  }

  /** Reads in bursts, so that it often wakes to find a writer preempted in its commit. */
  private long observe(SplittableRandom random) {
    long seen = 0;
    while (!finished) {
      long least = seen;
      seen = Stm.atomicallyGet(tx -> read(tx, least));
      if (random.nextInt(MEAN_BURST) == 0) {
        Threads.pause();
      }
    }
    return seen;
  }

  private long raise(Txn tx, long least) {
    long next = read(tx, least) + 1;
    left.set(tx, next);
    right.set(tx, next);
    return next;
  }

  private long read(Txn tx, long least) {
    long first = left.get(tx);
    long second = right.get(tx);
    if (first != second || first < least) {
      throw new Violation("An attempt saw " + first + " and " + second + " after " + least);
    }
    return first;
  }
}
