package dev.entente.micrometer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.entente.Stm;
import dev.entente.Transactor;
import dev.entente.Txn;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class EntenteMetricsTest {
  private final MeterRegistry registry = new SimpleMeterRegistry();

  @Test
  void namesFromBeforeAndAfterBindingAreCountedEvenAfterACollection() {
    Stm.named("before").atomically(tx -> {});
    try (EntenteMetrics metrics = new EntenteMetrics()) {
      metrics.bindTo(registry);
      Transactor after = Stm.named("after");
      after.atomically(tx -> tx.retryFor(Duration.ofMillis(1)));
      after.atomically(tx -> {});
      assertThatIllegalStateException().isThrownBy(() -> after.snapshot(Txn::retry));
      Stm.atomically(tx -> {});
      System.gc();

      assertThat(count("commits", "before")).isEqualTo(1);
      assertThat(count("commits", "after")).isEqualTo(2);
      assertThat(count("waits", "after")).isEqualTo(1);
      assertThat(count("failures", "after")).isEqualTo(1);
      assertThat(count("conflicts", "after")).isZero();
      assertThat((long) registry.get("entente.commits").functionCounter().count())
          .isEqualTo(Stm.stats().commits())
          .isGreaterThanOrEqualTo(4);
    }
  }

  @Test
  void everyMeterHasTheBindersTagsAndAClosedBinderAddsNone() {
    try (EntenteMetrics metrics = new EntenteMetrics(Tags.of("service", "shop"))) {
      metrics.bindTo(registry);
      Stm.named("open");
    }
    Stm.named("closed");
    assertThat(registry.getMeters())
        .allMatch(meter -> "shop".equals(meter.getId().getTag("service")))
        .extracting(meter -> meter.getId().getTag("transaction"))
        .contains("open")
        .doesNotContain("closed");
  }

  private double count(String name, String transaction) {
    return registry
        .get("entente.named." + name)
        .tag("transaction", transaction)
        .functionCounter()
        .count();
  }
}
