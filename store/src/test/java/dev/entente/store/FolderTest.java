package dev.entente.store;

import static dev.entente.Stm.atomically;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.entente.TLong;
import dev.entente.TVar;
import dev.entente.collection.TMap;
import dev.entente.collection.TQueue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The embedded store's folder: making it, copying it, and the space that it takes. */
class FolderTest {
  @TempDir Path directory;

  @Test
  void filesShrinkAfterAFewLargeValuesAreDeleted() {
    try (Store store = Store.open(directory)) {
      TQueue<String> queue = store.queue("queue", String.class);
      atomically(tx -> queue.putAll(tx, Collections.nCopies(48, "x".repeat(500_000))));
      long full = store.stats().bytes();

      atomically(queue::drain);

      assertThat(store.stats().bytes()).isLessThan(full / 4);
    }
  }

  @Test
  void missingStoreIsNotMadeIfItMustExist() {
    Path folder = directory.resolve("missing");

    assertThatThrownBy(() -> Store.open(folder, StoreOptions.defaults().mustExist()))
        .isInstanceOf(StoreException.class)
        .hasMessageContaining(folder.toString());
    assertThat(folder).doesNotExist();
  }

  @Test
  void fileInPlaceOfTheFolderIsRefused() throws IOException {
    Path file = Files.writeString(directory.resolve("file"), "mine");

    assertThatThrownBy(() -> Store.open(file)).isInstanceOf(StoreException.class);
    assertThatThrownBy(() -> Store.open(file.resolve("below"))).isInstanceOf(StoreException.class);
    assertThat(file).hasContent("mine");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "store.db", "store.progress", "store.lock"})
  @DisabledOnOs(OS.WINDOWS)
  void readOnlyFolderOrFileIsRefused(String name) throws IOException {
    try (Store store = Store.open(directory)) {
      store.counter("counter", 7);
    }
    Path path = directory.resolve(name);
    var permissions = Files.getPosixFilePermissions(path);
    Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("r-x------"));
    try {
      assumeTrue(!Files.isWritable(path), "Permissions do not bind this user");
      assertThatThrownBy(() -> Store.open(directory))
          .isInstanceOf(StoreException.class)
          .hasMessageContaining(directory.toString());
    } finally {
      Files.setPosixFilePermissions(path, permissions);
    }

    try (Store store = Store.open(directory)) {
      atomically(tx -> store.counter("counter", 0).add(tx, 1));
      assertThat(store.counter("counter", 0).peek()).isEqualTo(8);
    }
  }

  @Test
  void backupUnderLoadIsOneStateWithEveryEarlierCommit() {
    Map<Path, Long> floors = new HashMap<>();
    try (Store store = Store.open(directory.resolve("live"))) {
      TLong count = store.counter("count", 0);
      TQueue<Long> log = store.queue("log", Long.class);
      AtomicLong returned = new AtomicLong();
      AtomicBoolean stop = new AtomicBoolean();
      Runnable work =
          () -> {
            while (!stop.get()) {
              atomically(tx -> log.put(tx, count.getAndSet(tx, count.get(tx) + 1)));
              returned.incrementAndGet();
            }
          };
      List<Caller<Object>> writers = Stream.generate(() -> Caller.run(work)).limit(4).toList();
      for (int i = 0; i < 5; i++) {
        long goal = returned.get() + 20;
        Caller.until("more commits have returned", () -> returned.get() >= goal);
        floors.put(directory.resolve("backup" + i), returned.get());
        store.backup(directory.resolve("backup" + i));
      }
      stop.set(true);
      writers.forEach(Caller::result);
    }

    floors.forEach(
        (folder, floor) -> {
          try (Store copy = Store.open(folder)) {
            long count = copy.counter("count", -1).peek();
            assertThat(count).isGreaterThanOrEqualTo(floor);
            assertThat(List.copyOf(copy.queue("log", Long.class).asQueue()))
                .isEqualTo(Stream.iterate(0L, n -> n + 1).limit(count).toList());
          }
        });
  }

  @Test
  void backupNeverReplacesAStore() {
    Path live = directory.resolve("live");
    Path backup = directory.resolve("backup");
    try (Store store = Store.open(live)) {
      TLong counter = store.counter("counter", 1);
      store.backup(backup);
      atomically(tx -> counter.set(tx, 2));

      assertThatThrownBy(() -> store.backup(backup)).isInstanceOf(StoreException.class);
      assertThatThrownBy(() -> store.backup(live)).isInstanceOf(StoreException.class);
      atomically(tx -> counter.set(tx, 3));
    }

    try (Store store = Store.open(live);
        Store copy = Store.open(backup)) {
      assertThat(store.counter("counter", 0).peek()).isEqualTo(3);
      assertThat(copy.counter("counter", 0).peek()).isEqualTo(1);
    }
  }

  @Test
  void filesShrinkAfterDeletions() {
    long full;
    try (Store store = Store.open(directory)) {
      TMap<Integer, String> map = store.map("map", Integer.class, String.class);
      atomically(tx -> IntStream.range(0, 3_000).forEach(i -> map.put(tx, i, "x".repeat(8_000))));
      full = store.stats().bytes();
      assertThat(full).isGreaterThan(24_000_000);

      map.asMap().keySet().removeIf(key -> key % 100 != 0);

      assertThat(store.stats().bytes()).as("while open").isLessThan(full / 4);
    }
    try (Store store = Store.open(directory)) {
      assertThat(store.stats().bytes()).isLessThan(full / 20);
      assertThat(store.map("map", Integer.class, String.class).asMap()).hasSize(30);
    }
  }

  @Test
  void overwritingDoesNotGrowTheFiles() {
    try (Store store = Store.open(directory)) {
      TVar<String> variable = store.variable("variable", String.class, "");
      for (int i = 0; i < 120; i++) {
        String value = String.valueOf(i % 10).repeat(400_000);
        atomically(tx -> variable.set(tx, value));
      }

      assertThat(store.stats().bytes()).isLessThan(24_000_000);
    }
  }
}
