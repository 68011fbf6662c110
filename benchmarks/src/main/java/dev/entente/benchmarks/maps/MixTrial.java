package dev.entente.benchmarks.maps;

import dev.entente.benchmarks.harness.Trial;
import dev.entente.benchmarks.harness.Turn;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/** One {@link Mix} on one store. */
final class MixTrial implements Trial {
  private final Mix mix;
  private final Object[] keys;
  private final Ledger ledger;
  private final AtomicLong seeds = new AtomicLong();

  MixTrial(Mix mix, Store store) {
    this.mix = mix;
    keys = mix.keys();
    ledger = new Ledger(store);
    ledger.applyToEach(
        Operation.PUT, IntStream.range(0, keys.length / 2).mapToObj(i -> keys[2 * i]).toList());
  }

  @Override
  public long work(Turn turn) {
    SplittableRandom random = new SplittableRandom(seeds.incrementAndGet());
    Batch batch = new Batch();
    try (Ledger.Page page = ledger.open()) {
      return turn.repeat(
          () -> {
            mix.fill(batch.clear(), keys, random);
            return page.apply(batch);
          });
    }
  }

  @Override
  public Map<String, Long> counters() {
    return ledger.counters();
  }

  @Override
  public void verify(long operations) {
    ledger.verify(Arrays.asList(keys));
  }
}
