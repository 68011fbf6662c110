package dev.entente.benchmarks.maps;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;

/** A store, and an account of what its transactions say they did. */
final class Ledger {
  private final Store store;
  private final LongAdder size = new LongAdder();
  private final LongAdder reruns = new LongAdder();

  Ledger(Store store) {
    this.store = store;
  }

  /** One thread's transactions. It counts them privately until it is closed. */
  final class Page implements AutoCloseable {
    private final Batch single = new Batch();
    private long growth;
    private long lostAttempts;

    int apply(Batch batch) {
      int hits = store.apply(batch);
      growth += batch.growth();
      lostAttempts += batch.takeAttempts() - 1;
      return hits;
    }

    int apply(Operation operation, Object key) {
      return apply(single.clear().add(operation, key));
    }

    @Override
    public void close() {
      size.add(growth);
      reruns.add(lostAttempts);
    }
  }

  Page open() {
    return new Page();
  }

  /** Applies an operation to every key, each in its own transaction, and counts the keys found. */
  long applyToEach(Operation operation, List<Object> keys) {
    try (Page page = open()) {
      return keys.stream().mapToLong(key -> page.apply(operation, key)).sum();
    }
  }

  Map<String, Long> counters() {
    return Map.of("reruns", reruns.sum());
  }

  /** Throws unless the store holds as many of the keys as were inserted and not removed. */
  void verify(List<Object> keys) {
    long present = applyToEach(Operation.GET, keys);
    if (present != size.sum()) {
      throw new IllegalStateException("the map holds " + present + " keys, not " + size.sum());
    }
  }
}
