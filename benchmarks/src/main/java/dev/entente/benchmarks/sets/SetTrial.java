package dev.entente.benchmarks.sets;

import static dev.entente.benchmarks.sets.Invariants.require;

import dev.entente.benchmarks.harness.Footprint;
import dev.entente.benchmarks.harness.Trial;
import dev.entente.benchmarks.harness.Turn;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;

/** Look-ups (90%), insertions and removals on a set that holds about half of the possible keys. */
final class SetTrial implements Trial {
  /** One operation in this many is an insertion, and one a removal. */
  private static final int ODDS = 20;

  private final IntSet set;
  private final int keySpace;
  private final LongAdder size = new LongAdder();
  private final AtomicLong seeds = new AtomicLong();

  SetTrial(IntSet set, int entries) {
    this.set = set;
    keySpace = 2 * entries;
    new SplittableRandom(0).ints(0, keySpace).distinct().limit(entries).forEach(set::add);
    size.add(entries);
  }

  @Override
  public long work(Turn turn) {
    return work(turn::repeat);
  }

  /** Does one thread's operations, as many as {@code repeat} asks for, and returns its result. */
  long work(ToLongFunction<LongSupplier> repeat) {
    Client client = new Client();
    long operations = repeat.applyAsLong(client);
    size.add(client.growth);
    return operations;
  }

  private final class Client implements LongSupplier {
    private final SplittableRandom random = new SplittableRandom(seeds.incrementAndGet());
    private long growth;

    @Override
    public long getAsLong() {
      int key = random.nextInt(keySpace);
      switch (random.nextInt(ODDS)) {
        case 0 -> growth += set.add(key) ? 1 : 0;
        case 1 -> growth -= set.remove(key) ? 1 : 0;
        default -> {
          return set.contains(key) ? 1 : 0;
        }
      }
      return growth;
    }
  }

  @Override
  public Map<String, Double> figures() {
    return Map.of("bytes/entry", (double) Footprint.of(set) / Math.max(1, size.sum()));
  }

  @Override
  public void verify(long operations) {
    require(set.audit().size() == size.sum(), "the set holds what was added and not removed");
  }
}
