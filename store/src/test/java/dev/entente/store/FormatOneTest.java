package dev.entente.store;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.collection.TQueue;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every release must open the store in {@code format-1} whole, so never change those files. They
 * were copied from an open store, and its last commits are only in the log.
 */
@Timeout(60)
class FormatOneTest {
  enum Tier {
    BASIC,
    GOLD
  }

  sealed interface Payment {}

  record Cash() implements Payment {}

  record Card(String digits) implements Payment {}

  record Seat(int row, Tier tier) {}

  record Order(
      UUID id,
      BigDecimal price,
      double weight,
      Instant placed,
      LocalDate due,
      List<Payment> payments,
      Map<String, Integer> counts,
      Map<Seat, Boolean> taken,
      Set<Tier> tiers,
      Optional<String> note,
      String nothing) {}

  static final Order ORDER =
      new Order(
          new UUID(1, 2),
          new BigDecimal("30.50"),
          Double.NaN,
          Instant.parse("2026-01-02T03:04:05.000000006Z"),
          LocalDate.of(2026, 2, 28),
          List.of(new Cash(), new Card("0042")),
          Map.of("lamp", 2),
          Map.of(new Seat(1, Tier.GOLD), true),
          Set.of(Tier.BASIC),
          Optional.of("Zoë"),
          null);

  static final String ODD_TEXT = "NUL \0, half a pair \ud83d, a quote \"";

  @TempDir Path folder;

  @BeforeEach
  void copyTheFixture() throws IOException {
    for (String file : List.of("store.db", "store.db-wal", "store.progress")) {
      Files.copy(Path.of("src/test/resources/format-1", file), folder.resolve(file));
    }
  }

  @Test
  void opensWhole() {
    try (Store store = Store.open(folder, StoreOptions.defaults().mustExist())) {
      assertThat(store.variable("text", String.class, "").peek()).isEqualTo(ODD_TEXT);
      assertThat(store.variable("null", String.class, "").peek()).isNull();
      assertThat(store.variable("bytes", byte[].class, new byte[0]).peek())
          .containsExactly(0, -1, 7);
      assertThat(store.counter("counter", 0).peek()).isEqualTo(Long.MIN_VALUE);
      assertThat(store.map("orders", Seat.class, Order.class).asMap())
          .isEqualTo(Map.of(new Seat(7, Tier.BASIC), ORDER));
      assertThat(store.sortedMap("names", Long.class, String.class).asMap())
          .containsExactly(
              Map.entry(-1L, "minus one"), Map.entry(9L, "nine"), Map.entry(10L, "ten"));
      assertThat(atomicallyGet(store.set("tags", String.class)::toList))
          .containsExactlyInAnyOrder("", "new");
      assertThat(atomicallyGet(store.queue("jobs", Integer.class)::toList))
          .containsExactly(8, 9, 11);
      TQueue<String> closed = store.queue("closed", String.class);
      assertThat(atomicallyGet(closed::isClosed)).isTrue();
      assertThat(atomicallyGet(closed::toList)).containsExactly("last");
    }
  }

  @Test
  void takesFurtherCommits() {
    try (Store store = Store.open(folder)) {
      var jobs = store.queue("jobs", Integer.class);
      var orders = store.map("orders", Seat.class, Order.class);
      atomically(
          tx -> {
            jobs.put(tx, jobs.take(tx));
            orders.remove(tx, new Seat(7, Tier.BASIC));
          });
    }
    try (Store store = Store.open(folder)) {
      assertThat(atomicallyGet(store.queue("jobs", Integer.class)::toList))
          .containsExactly(9, 11, 8);
      assertThat(store.map("orders", Seat.class, Order.class).asMap()).isEmpty();
    }
  }
}
