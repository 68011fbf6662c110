package dev.entente.benchmarks.maps;

import dev.entente.benchmarks.harness.Trial;
import dev.entente.benchmarks.harness.Turn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * The experiment in section 6 of Schröder's paper on transactional tries. Insertions, look-ups,
 * updates and deletions are equally likely. An insertion takes a new key, and the others take one
 * of those that the map starts with.
 */
final class TriesTrial implements Trial {
  private static final int ENTRIES_PER_TRANSACTION = 5;

  private final int threads;
  private final Ledger ledger;
  private final List<Object> keys;
  private final List<Batch> script = new ArrayList<>();
  private final List<Object> inserted = new ArrayList<>();
  private final List<Object> deleted = new ArrayList<>();

  TriesTrial(Store store, int transactions, int threads) {
    this.threads = threads;
    int entries = transactions * ENTRIES_PER_TRANSACTION;
    keys = Arrays.asList(Keys.strings(entries + transactions * Batch.CAPACITY));
    ledger = new Ledger(store);
    ledger.applyToEach(Operation.PUT, keys.subList(0, entries));
    SplittableRandom random = new SplittableRandom(2);
    for (int i = 0; i < transactions; i++) {
      script.add(draw(random, entries));
    }
  }

  private Batch draw(SplittableRandom random, int entries) {
    Batch batch = new Batch();
    for (int left = random.nextInt(Batch.CAPACITY); left >= 0; left--) {
      Object old = keys.get(random.nextInt(entries));
      switch (random.nextInt(4)) {
        case 0 -> batch.add(Operation.GET, old);
        case 1 -> batch.add(Operation.PUT, old);
        case 2 -> {
          deleted.add(old);
          batch.add(Operation.REMOVE, old);
        }
        default -> {
          Object fresh = keys.get(entries + inserted.size());
          inserted.add(fresh);
          batch.add(Operation.PUT, fresh);
        }
      }
    }
    return batch;
  }

  /** Undoes the last turn, which is quicker than filling a new map. */
  @Override
  public void prepare() {
    ledger.applyToEach(Operation.REMOVE, inserted);
    ledger.applyToEach(Operation.PUT, deleted);
  }

  @Override
  public long work(Turn turn) {
    return work(turn.thread());
  }

  long work(int thread) {
    List<Batch> share =
        script.subList(script.size() * thread / threads, script.size() * (thread + 1) / threads);
    try (Ledger.Page page = ledger.open()) {
      share.forEach(page::apply);
    }
    return share.size();
  }

  @Override
  public Map<String, Long> counters() {
    return ledger.counters();
  }

  @Override
  public void verify(long operations) {
    ledger.verify(keys);
  }
}
