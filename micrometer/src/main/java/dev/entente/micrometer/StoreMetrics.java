package dev.entente.micrometer;

import static java.util.Objects.requireNonNull;

import dev.entente.store.Store;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tag;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.BaseUnits;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Publishes a store's {@linkplain Store#stats statistics} as {@code entente.store.commits}, {@code
 * .batches}, {@code .sync} and {@code .size}, each with the tag {@code store}. Only this class
 * needs the artifact {@code entente-store}.
 *
 * <p>Close the binder with its store. A registry keeps the first meter of each name and tags, so
 * until then it would ignore a reopened store of the same name.
 */
public final class StoreMetrics implements MeterBinder, AutoCloseable {
  private final Store store;
  private final Tags tags;
  private final List<Runnable> removals = new ArrayList<>();

  /** Makes a binder whose meters have this name as their tag {@code store}. */
  public StoreMetrics(Store store, String name) {
    this(store, name, Tags.empty());
  }

  /** Makes a binder that also adds these tags to every meter. */
  public StoreMetrics(Store store, String name, Iterable<Tag> tags) {
    this.store = requireNonNull(store, "store");
    this.tags = Tags.of(tags).and("store", requireNonNull(name, "name"));
  }

  @Override
  public synchronized void bindTo(MeterRegistry registry) {
    List<Meter> meters =
        List.of(
            FunctionCounter.builder(
                    "entente.store.commits", store, same -> (double) same.stats().commits())
                .description("Commits that were stored")
                .tags(tags)
                .register(registry),
            FunctionCounter.builder(
                    "entente.store.batches", store, same -> (double) same.stats().batches())
                .description("Batches of commits that were stored, each with one sync")
                .tags(tags)
                .register(registry),
            FunctionTimer.builder(
                    "entente.store.sync",
                    store,
                    same -> same.stats().batches(),
                    same -> (double) same.stats().syncTime().toNanos(),
                    TimeUnit.NANOSECONDS)
                .description("Time spent writing and syncing batches")
                .tags(tags)
                .register(registry),
            Gauge.builder("entente.store.size", store, same -> (double) same.stats().bytes())
                .description("Size of the store's files")
                .baseUnit(BaseUnits.BYTES)
                .tags(tags)
                .register(registry));
    removals.add(() -> meters.forEach(registry::remove));
  }

  /** Removes the meters from their registries. The store stays open. */
  @Override
  public synchronized void close() {
    removals.forEach(Runnable::run);
    removals.clear();
  }
}
