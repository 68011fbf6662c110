package dev.entente.micrometer;

import static dev.entente.Stm.atomically;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.Stm;
import dev.entente.TLong;
import dev.entente.store.Store;
import dev.entente.store.StoreStats;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreMetricsTest {
  private final MeterRegistry registry = new SimpleMeterRegistry();

  @TempDir Path folder;

  @Test
  void eachStoreHasItsOwnMeters() {
    try (Store shop = Store.open(folder.resolve("shop"));
        Store idle = Store.open(folder.resolve("idle"))) {
      new StoreMetrics(shop, "shop", Tags.of("zone", "a")).bindTo(registry);
      new StoreMetrics(idle, "idle", Tags.of("zone", "b")).bindTo(registry);
      TLong visits = shop.counter("visits", 0);
      atomically(tx -> visits.set(tx, 1));
      atomically(tx -> visits.set(tx, 2));
      System.gc();

      StoreStats stats = shop.stats();
      assertThat(count("commits", "shop")).isEqualTo(3);
      assertThat(count("batches", "shop")).isEqualTo(3);
      assertThat(count("commits", "idle")).isZero();
      FunctionTimer sync = registry.get("entente.store.sync").tag("zone", "a").functionTimer();
      assertThat(sync.count()).isEqualTo(3);
      assertThat(Math.round(sync.totalTime(NANOSECONDS)))
          .isPositive()
          .isEqualTo(stats.syncTime().toNanos());
      assertThat((long) registry.get("entente.store.size").tag("store", "shop").gauge().value())
          .isPositive()
          .isEqualTo(stats.bytes());
    }
  }

  @Test
  void closingMakesWayForTheReopenedStore() {
    for (int commits = 1; commits <= 2; commits++) {
      try (Store store = Store.open(folder);
          StoreMetrics metrics = new StoreMetrics(store, "shop")) {
        metrics.bindTo(registry);
        for (int i = 0; i < commits; i++) {
          store.counter(commits + "/" + i, 0);
        }
        assertThat(count("commits", "shop")).isEqualTo(commits);
      }
      assertThat(registry.getMeters()).isEmpty();
    }
  }

  @Test
  void theOtherBinderWorksWithoutTheStoreModule() throws Exception {
    URL[] classPath =
        Stream.of(
                EntenteMetrics.class,
                Stm.class,
                MeterRegistry.class,
                io.micrometer.common.KeyValue.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .toArray(URL[]::new);
    try (var loader = new URLClassLoader(classPath, ClassLoader.getPlatformClassLoader())) {
      assertThatThrownBy(() -> loader.loadClass(Store.class.getName()))
          .isInstanceOf(ClassNotFoundException.class);
      Class<?> binder = loader.loadClass(EntenteMetrics.class.getName());
      Class<?> registryType = loader.loadClass(MeterRegistry.class.getName());
      Object isolated =
          loader.loadClass(SimpleMeterRegistry.class.getName()).getConstructor().newInstance();
      binder
          .getMethod("bindTo", registryType)
          .invoke(binder.getConstructor().newInstance(), isolated);
      assertThat((Iterable<?>) registryType.getMethod("getMeters").invoke(isolated)).isNotEmpty();
    }
  }

  private double count(String name, String store) {
    return registry.get("entente.store." + name).tag("store", store).functionCounter().count();
  }
}
