package dev.entente.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A damaged folder opens with the right data or not at all. */
class DamageTest {
  private static final String LOCK = "store.lock";

  @TempDir Path directory;

  private final Map<Integer, String> expected = new HashMap<>();
  private int trials;

  enum Source {
    CLOSED,
    /** Copied while it was open, with commits in its log. */
    RUNNING,
    BACKUP
  }

  private static Map<Integer, String> rows(Store store) {
    return store.map("rows", Integer.class, String.class).asMap();
  }

  /** Returns the contents of each file of a store that has been through several states. */
  private Map<String, byte[]> files(Source source) throws IOException {
    Path folder = directory.resolve("original");
    try (Store store = Store.open(folder)) {
      IntStream.range(0, 150)
          .forEach(i -> expected.put(i, "first " + "x".repeat(i == 7 ? 6000 : i)));
      rows(store).putAll(expected);
    }
    try (Store store = Store.open(folder)) {
      for (int i = 0; i < 4; i++) {
        rows(store).put(40 * i, "second");
        expected.put(40 * i, "second");
        rows(store).remove(40 * i + 1);
        expected.remove(40 * i + 1);
      }
      if (source == Source.RUNNING) {
        return read(folder);
      }
      if (source == Source.BACKUP) {
        store.backup(directory.resolve("backup"));
        return read(directory.resolve("backup"));
      }
    }
    return read(folder);
  }

  private static Map<String, byte[]> read(Path folder) throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    try (Stream<Path> list = Files.list(folder)) {
      for (Path file : list.toList()) {
        String name = file.getFileName().toString();
        files.put(name, name.equals(LOCK) ? new byte[0] : Files.readAllBytes(file));
      }
    }
    return files;
  }

  private Path write(Map<String, byte[]> files) throws IOException {
    Path folder = Files.createDirectory(directory.resolve("trial" + trials++));
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      if (file.getValue() != null) {
        Files.write(folder.resolve(file.getKey()), file.getValue());
      }
    }
    return folder;
  }

  /** Replaces one file, or with null deletes it, and returns whether the store was refused. */
  private boolean isRefused(Map<String, byte[]> files, String name, byte[] bytes, String how)
      throws IOException {
    Map<String, byte[]> damaged = new HashMap<>(files);
    damaged.put(name, bytes);
    Path folder = write(damaged);
    // A refusal must not tidy the evidence away, so that a second try would get an older store.
    return refuses(folder, name + " " + how) && refuses(folder, name + " " + how + ", again");
  }

  private boolean refuses(Path folder, String damage) {
    try (Store store = Store.open(folder)) {
      assertThat(Map.copyOf(rows(store))).as(damage).isEqualTo(expected);
      return false;
    } catch (StoreException e) {
      assertThat(e).as(damage).hasMessageContaining(folder.toString());
      return true;
    }
  }

  /** The places to damage: the header, the end, and others at random. */
  private static int[] places(int length, Random random) {
    return length == 0
        ? new int[0]
        : IntStream.concat(
                IntStream.of(
                    0, 1, 16, 18, 28, 32, 63, 100, 4096, length / 2, length - 4096, length - 1),
                random.ints(16, 0, length))
            .filter(place -> place >= 0 && place < length)
            .distinct()
            .toArray();
  }

  @ParameterizedTest
  @EnumSource
  void fileIsCutShortOrFlippedOrDeleted(Source source) throws IOException {
    Map<String, byte[]> files = files(source);
    assertThat(refuses(write(files), "no damage")).isFalse();
    Random random = new Random(source.name().hashCode());
    Set<String> refused = new HashSet<>();

    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      String name = file.getKey();
      byte[] whole = file.getValue();
      if (isRefused(files, name, null, "deleted")) {
        refused.add(name + " deleted");
      }
      for (int place : places(whole.length, random)) {
        if (isRefused(files, name, Arrays.copyOf(whole, place), "cut at " + place)) {
          refused.add(name + " cut");
        }
        byte[] flipped = whole.clone();
        int bit = random.nextInt(8);
        flipped[place] ^= (byte) (1 << bit);
        if (isRefused(files, name, flipped, "with bit " + bit + " flipped at " + place)) {
          refused.add(name + " flipped");
        }
      }
    }

    String data = source == Source.RUNNING ? "store.db-wal" : "store.db";
    assertThat(refused).contains(data + " deleted", data + " cut", data + " flipped");
  }

  @Test
  void olderDatabaseIsRefused() throws IOException {
    Map<String, byte[]> old = files(Source.CLOSED);
    try (Store store = Store.open(directory.resolve("original"))) {
      rows(store).put(0, "third");
      expected.put(0, "third");
    }

    assertThat(
            isRefused(
                read(directory.resolve("original")), "store.db", old.get("store.db"), "older"))
        .isTrue();
  }

  @Test
  void newerFormatIsRefusedByNameAndLeftAlone() throws IOException {
    Map<String, byte[]> files = files(Source.CLOSED);
    ByteBuffer.wrap(files.get("store.db")).putInt(60, 77); // SQLite's user_version
    Path folder = write(files);

    assertThatThrownBy(() -> Store.open(folder))
        .isInstanceOf(StoreException.class)
        .hasMessageContaining("format 77");
    assertThat(folder.resolve("store.db")).hasBinaryContent(files.get("store.db"));
  }
}
