package dev.entente.benchmarks.variables;

import dev.entente.benchmarks.harness.Trial;
import dev.entente.benchmarks.harness.Turn;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * One sum in each turn, while the other threads make transfers. The writers stop at a time limit,
 * which lets a starved sum end; that sum counts as unfinished.
 */
final class LongSumTrial implements Trial {
  static final int WRITERS = 2;

  private static final int BATCH = 32;
  private static final Duration TIME_ALONE = Duration.ofMillis(40);

  private final Cells cells;
  private final int count;
  private final Duration limit;
  private final Phaser start = new Phaser(1 + WRITERS);
  private final LongAdder transfers = new LongAdder();
  private final LongAdder reruns = new LongAdder();
  private final LongAdder unfinished = new LongAdder();
  private final List<Double> ratesAlone = new ArrayList<>();
  private final List<Double> ratesMeanwhile = new ArrayList<>();

  private volatile boolean summed;
  private volatile boolean writersStopped;

  LongSumTrial(Entrant.Factory<?> factory, int count, Duration limit) {
    this.cells = factory.create(count, reruns::increment);
    this.count = count;
    this.limit = limit;
  }

  /** Times the writers with no reader, which also warms them up. */
  @Override
  public void prepare() {
    summed = false;
    writersStopped = false;
    Runnable writer = () -> write(TIME_ALONE, () -> false);
    ratesAlone.add(
        transferRateDuring(
            () ->
                Stream.generate(
                        () -> CompletableFuture.runAsync(writer, task -> new Thread(task).start()))
                    .limit(WRITERS)
                    .toList()
                    .forEach(CompletableFuture::join)));
  }

  @Override
  public long work(Turn turn) {
    return work(turn.thread());
  }

  long work(int thread) {
    start.arriveAndAwaitAdvance();
    if (thread == 0) {
      ratesMeanwhile.add(transferRateDuring(this::sum));
      return 1;
    }
    write(limit, () -> summed);
    writersStopped = true;
    return 0;
  }

  private void sum() {
    try {
      requireWholeTotal();
      unfinished.add(writersStopped ? 1 : 0);
    } catch (GaveUpException starved) {
      unfinished.increment();
    } finally {
      summed = true;
      reruns.decrement(); // The first attempt is no rerun.
    }
  }

  private void write(Duration atMost, BooleanSupplier done) {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    long deadline = System.nanoTime() + atMost.toNanos();
    while (!done.getAsBoolean() && System.nanoTime() - deadline < 0) {
      transferBatch(random);
    }
  }

  private void transferBatch(ThreadLocalRandom random) {
    for (int i = 0; i < BATCH; i++) {
      cells.transfer(random.nextInt(count), random.nextInt(count));
    }
    transfers.add(BATCH);
  }

  /** In millions per second. */
  private double transferRateDuring(Runnable task) {
    long before = transfers.sum();
    long begun = System.nanoTime();
    task.run();
    return (transfers.sum() - before) * 1e3 / (System.nanoTime() - begun);
  }

  @Override
  public Map<String, Long> counters() {
    return Map.of("reruns", reruns.sum(), UNFINISHED, unfinished.sum());
  }

  @Override
  public Map<String, Double> figures() {
    return Map.of(
        "writers-alone", median(ratesAlone),
        "writers-meanwhile", median(ratesMeanwhile));
  }

  private static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }

  @Override
  public void verify(long operations) {
    requireWholeTotal();
  }

  private void requireWholeTotal() {
    long total = cells.sum(0, count);
    if (total != count * Cells.INITIAL) {
      throw new IllegalStateException("transfers changed the total to " + total);
    }
  }
}
