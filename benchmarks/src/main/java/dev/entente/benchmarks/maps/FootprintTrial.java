package dev.entente.benchmarks.maps;

import dev.entente.benchmarks.harness.Footprint;
import dev.entente.benchmarks.harness.Trial;
import dev.entente.benchmarks.harness.Turn;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Fills a new map in every turn, and weighs the last one with JOL. */
final class FootprintTrial implements Trial {
  private final Supplier<Store> stores;
  private final List<Object> keys;
  private Ledger ledger;

  @SuppressWarnings("NullAway.Init") // The harness calls prepare() before every turn.
  FootprintTrial(Supplier<Store> stores, int entries) {
    this.stores = stores;
    keys = List.of(Keys.integers(entries));
  }

  @Override
  public void prepare() {
    ledger = new Ledger(stores.get());
  }

  @Override
  public long work(Turn turn) {
    ledger.applyToEach(Operation.PUT, keys);
    return keys.size();
  }

  /** Everything that the map reaches, less the keys, which are also the values. */
  @Override
  public Map<String, Double> figures() {
    long bytes = Footprint.of(ledger, keys) - Footprint.of(keys);
    return Map.of("bytes/entry", (double) bytes / keys.size());
  }

  @Override
  public void verify(long operations) {
    ledger.verify(keys);
  }
}
