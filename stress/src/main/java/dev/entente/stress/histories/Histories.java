package dev.entente.stress.histories;

import dev.entente.Stm;
import dev.entente.StmStats;
import dev.entente.TLong;
import dev.entente.stress.checker.Attempt;
import dev.entente.stress.checker.Checker;
import dev.entente.stress.support.Deadline;
import dev.entente.stress.support.Threads;
import dev.entente.stress.support.Violation;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Runs and checks short rounds, each on fresh memory, so that a run of any length is cheap. */
public final class Histories {
  public static final int MAX_THREADS = 5;

  private static final int CALLS_PER_THREAD = 50;

  /** How many calls each thread makes between two changes of the keys that no map owns. */
  private static final int CALLS_PER_PHASE = 5;

  /** Enough transactions for a thread to earn a writer id and replace its logs. */
  private static final int LONG_PAST = 10_000;

  /** Enough read-only runs for a body to go without a log. */
  private static final int STREAK = 40;

  private Histories() {}

  /** Round {@code n} has the seed {@code seed + n}. Returns a summary, or throws a violation. */
  public static String run(Variant variant, long seed, Deadline deadline) {
    ExecutorService veterans = Executors.newFixedThreadPool(MAX_THREADS, Histories::veteran);
    StmStats before = Stm.stats();
    long rounds = 0;
    long attempts = 0;
    long undecided = 0;
    long reports = 0;
    try {
      do {
        Memory memory = new Memory(variant);
        List<List<Attempt>> history = round(variant, seed + rounds, memory, veterans);
        Checker.Verdict verdict = Checker.check(history);
        if (verdict instanceof Checker.Invalid invalid) {
          throw new Violation(
              "The round with seed %d has no serial order.\n%s"
                  .formatted(seed + rounds, invalid.excerpt()));
        } else if (verdict instanceof Checker.Valid) {
          attempts += history.stream().mapToInt(List::size).sum();
        } else {
          undecided++;
        }
        reports += verifyReplicas(memory, seed + rounds);
        rounds++;
      } while (!deadline.hasPassed());
    } finally {
      veterans.shutdownNow();
    }
    if (undecided > 1 + rounds / 10) {
      throw new Violation("The checker gave up on %d of %d rounds".formatted(undecided, rounds));
    }
    StmStats stats = Stm.stats().minus(before);
    return "%,d attempts in %,d rounds (%d undecided); %,d conflicts, %,d waits, %,d escalations"
            .formatted(
                attempts, rounds, undecided, stats.conflicts(), stats.waits(), stats.escalations())
        + (reports == 0 ? "" : "; %,d calls of listeners".formatted(reports));
  }

  private static long verifyReplicas(Memory memory, long seed) {
    try {
      return memory.replicas.stream().mapToLong(Replica::verify).sum();
    } catch (Violation e) {
      throw new Violation("The round with seed %d failed".formatted(seed), e);
    }
  }

  private static List<List<Attempt>> round(
      Variant variant, long seed, Memory memory, ExecutorService veterans) {
    // Random's first values are alike for neighbouring seeds.
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Programs programs = new Programs(variant, random);
    AtomicLong ticks = new AtomicLong();
    int parties = random.nextInt(2, MAX_THREADS + 1);
    int callsPerPhase = variant == Variant.KEYS ? CALLS_PER_PHASE : CALLS_PER_THREAD;
    Phaser phases =
        new Phaser(parties) {
          @Override
          protected boolean onAdvance(int phase, int partiesLeft) {
            memory.changeDisownedKeys();
            return false;
          }
        };
    if (variant == Variant.POOL) {
      CommonPool.workThenIdle(parties);
    }
    List<Future<List<Attempt>>> threads = new ArrayList<>();
    for (int thread = 0; thread < parties; thread++) {
      boolean surveys = thread == 2 && random.nextBoolean();
      List<Consumer<Client>> calls =
          Stream.generate(() -> surveys ? programs.surveyCall() : programs.call())
              .limit(CALLS_PER_THREAD)
              .toList();
      Callable<List<Attempt>> work =
          () -> {
            try {
              if (surveys) {
                becomeKnownAsReadOnly();
              }
              Client client = new Client(memory, ticks);
              for (int i = 0; i < calls.size(); i++) {
                if (i % callsPerPhase == 0) {
                  phases.arriveAndAwaitAdvance();
                }
                calls.get(i).accept(client);
              }
              return client.attempts();
            } finally {
              phases.arriveAndDeregister();
            }
          };
      if (variant == Variant.POOL) {
        threads.add(CommonPool.start(work));
      } else {
        threads.add(random.nextInt(3) == 0 ? Threads.start(work) : veterans.submit(work));
      }
    }
    String name = "The round with seed " + seed;
    List<List<Attempt>> history = new ArrayList<>();
    threads.forEach(thread -> history.add(Threads.await(thread, name)));
    history.add(Threads.await(veterans.submit(() -> readEverything(memory, ticks)), name));
    return history;
  }

  private static List<Attempt> readEverything(Memory memory, AtomicLong ticks) {
    Client client = new Client(memory, ticks);
    client.call(Entry.ORDINARY, Programs.READ_EVERYTHING);
    return client.attempts();
  }

  private static void becomeKnownAsReadOnly() {
    Client client = new Client(new Memory(Variant.PLAIN), new AtomicLong());
    for (int i = 0; i < STREAK; i++) {
      client.call(Entry.SURVEY, Programs.SURVEY);
    }
  }

  private static Thread veteran(Runnable work) {
    return Threads.daemon(
        () -> {
          TLong own = TLong.of(0);
          for (int i = 0; i < LONG_PAST; i++) {
            Stm.atomically(tx -> own.add(tx, 1));
          }
          work.run();
        });
  }
}
