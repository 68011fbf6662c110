package dev.entente.examples;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.examples.Run.assertFails;
import static dev.entente.examples.Run.run;
import static dev.entente.examples.Run.succeed;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.collection.TQueue;
import dev.entente.store.Store;
import dev.entente.store.sqlite.Folder;
import dev.entente.store.sqlite.StoreBuilder;
import dev.entente.store.sqlite.StoreReader;
import dev.entente.store.storage.CatalogEntry;
import dev.entente.store.storage.Edit;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoreCommandTest {
  private static final String EVERY_CHAR =
      IntStream.rangeClosed(0, 0xFFFF)
          .mapToObj(Character::toString)
          .collect(Collectors.joining("", "\uD83D\uDE00", "\uD83D"));

  record Point(int x, String label) {}

  @TempDir Path directory;
  private Path folder;
  private Path file;
  private Path copy;

  @BeforeEach
  void fillStore() {
    folder = directory.resolve("my store?");
    file = directory.resolve("export.jsonl");
    copy = directory.resolve("copy");
    try (Store store = Store.open(folder)) {
      store.set("empty first", String.class);
      store.variable("text", String.class, EVERY_CHAR);
      store.variable("nothing", String.class, null);
      store.counter("odd \0\n\uD800 name", Long.MIN_VALUE);
      var decimals = store.map("decimals", BigDecimal.class, BigDecimal.class);
      var doubles = store.sortedMap("doubles", Double.class, Double.class);
      var points = store.set("points", Point.class);
      var jobs = store.queue("jobs", String.class);
      var done = store.queue("done", String.class);
      store.queue("empty last", String.class);
      atomically(
          tx -> {
            for (String number : List.of("1", "1.0", "1.00", "1E+3", "0E-10", "9".repeat(1000))) {
              decimals.put(tx, new BigDecimal(number), new BigDecimal(number));
            }
            for (double number : new double[] {0.0, -0.0, Double.NaN, 1e-320, 0.1}) {
              doubles.put(tx, number, number);
            }
            points.add(tx, new Point(1, "\0"));
            points.add(tx, new Point(1, "\uDC00"));
            IntStream.range(0, 120).forEach(job -> jobs.put(tx, "job " + job));
            jobs.close(tx);
            done.close(tx);
          });
    }
  }

  @Test
  void exportThenImportGivesTheSameRows() throws IOException {
    succeed("store", "export", folder, file);
    succeed("store", "import", file, copy);
    assertThat(rows(copy)).hasSize(148).isEqualTo(rows(folder));
    assertThat(Files.readString(file)).doesNotContain("\0", "\t", "\r", "\u2028", "\uFEFF");
    try (Store store = Store.open(copy)) {
      assertThat(store.variable("text", String.class, "").peek()).isEqualTo(EVERY_CHAR);
    }
  }

  @Test
  void aQueueIsExportedInOrderFromItsFirstItem() throws IOException {
    try (Store store = Store.open(folder)) {
      var jobs = store.queue("jobs", String.class);
      var last = store.queue("empty last", String.class);
      atomically(tx -> IntStream.range(0, 7).forEach(job -> last.put(tx, jobs.take(tx))));
    }
    succeed("store", "export", folder, file);
    assertThat(Files.readAllLines(file).stream().filter(line -> line.contains("\"job ")))
        .containsExactlyElementsOf(
            IntStream.concat(IntStream.range(7, 120), IntStream.range(0, 7))
                .mapToObj(
                    job ->
                        "{\"collection\":\"%s\",\"value\":\"job %d\"}"
                            .formatted(job < 7 ? "empty last" : "jobs", job))
                .toList());
    succeed("store", "import", file, copy);
    try (Store store = Store.open(copy)) {
      TQueue<String> jobs = store.queue("jobs", String.class);
      List<String> taken =
          atomicallyGet(tx -> Stream.generate(() -> jobs.take(tx)).limit(113).toList());
      assertThat(taken).isEqualTo(IntStream.range(7, 120).mapToObj(job -> "job " + job).toList());
    }
  }

  @Test
  void anExportGoesThroughAPipe() throws Exception {
    List<Process> pipeline =
        ProcessBuilder.startPipeline(
            List.of(
                Run.inChild("store", "export", folder, "-"),
                Run.inChild("store", "import", "-", copy)));
    try {
      for (Process process : pipeline) {
        assertThat(process.waitFor()).isZero();
      }
    } finally {
      pipeline.forEach(Process::destroyForcibly);
    }
    assertThat(rows(copy)).isEqualTo(rows(folder));
  }

  @Test
  void infoListsEveryCollection() {
    assertThat(succeed("store", "info", folder).lines().map(line -> line.replaceAll(" +", " ")))
        .containsSubsequence(
            "format: 1",
            "collections: 10",
            "entries: 136",
            "map 6 \"decimals\"",
            "queue (closed) 0 \"done\"",
            "set 0 \"empty first\"",
            "queue 0 \"empty last\"",
            "queue (closed) 120 \"jobs\"",
            "counter 1 \"odd \\u0000\\n\\uD800 name\"");
  }

  @Test
  void aBackupHasTheSameRows() {
    succeed("store", "backup", folder, copy);
    assertThat(rows(copy)).isEqualTo(rows(folder));
    assertThat(succeed("store", "verify", copy)).containsPattern("check: +passed");
  }

  @Test
  void damageIsNamedAndLeavesNoOutput() throws IOException {
    Path database = folder.resolve("store.db");
    String bytes = Files.readString(database, ISO_8859_1);
    Files.writeString(database, bytes.replace("job 99", "job 98"), ISO_8859_1);
    assertFails(run("store", "info", folder), 1, "is damaged");
    assertFails(run("store", "verify", folder), 1, "is damaged");
    assertFails(run("store", "export", folder, file), 1, "is damaged");
    assertThat(directory.toFile().list()).containsExactly("my store?");
    assertFails(run("store", "backup", folder, copy), 1, "is damaged");
    assertThat(new Folder(copy).hasStore()).isFalse();
  }

  @Test
  void verifyFindsARowThatHasTheRightChecksumButCannotBeLoaded() {
    Edit entry = new CatalogEntry(1, "counter").toEdit("visits");
    StoreBuilder.build(
        new Folder(copy),
        sink -> {
          sink.accept(entry.collection(), entry.key(), entry.value());
          sink.accept(1, "null".getBytes(UTF_8), "1.5".getBytes(UTF_8));
        });
    assertFails(run("store", "verify", copy), 1, "in \"visits\", a counter holds a whole number");
  }

  @Test
  void nothingIsOverwritten() throws IOException {
    succeed("store", "export", folder, file);
    succeed("store", "import", file, copy);
    byte[] database = Files.readAllBytes(copy.resolve("store.db"));
    assertFails(run("store", "import", file, copy), 1, "already. Choose a new folder");
    assertFails(run("store", "backup", folder, copy), 1, "already. Choose a new folder");
    assertFails(run("store", "export", folder, copy.resolve("store.db")), 1, "exists already");
    assertThat(copy.resolve("store.db")).hasBinaryContent(database);
  }

  @Test
  void whatIsMissingIsNamedAndNotMade() {
    Path absent = directory.resolve("absent");
    String cause = "There is no store in " + absent;
    assertFails(run("store", "info", absent), 1, cause);
    assertFails(run("store", "verify", absent), 1, cause);
    assertFails(run("store", "backup", absent, copy), 1, cause);
    assertFails(run("store", "export", absent, file), 1, cause);
    assertFails(run("store", "export", folder, absent.resolve("a")), 1, "cannot write: No such");
    assertFails(run("store", "import", absent, copy), 1, absent + ": cannot read: No such file");
    assertThat(directory.toFile().list()).containsExactly("my store?");
  }

  @ParameterizedTest
  @ValueSource(strings = {"info", "verify", "backup", "export", "import"})
  void eachCommandHasHelpAndNeedsItsArguments(String name) {
    assertThat(succeed("store", "--help")).contains("  " + name + " ");
    assertThat(succeed("store", name, "--help")).contains("entente store " + name, "FOLDER");
    assertFails(run("store", name), 2, "see entente store " + name + " --help");
    assertFails(run("store"), 2, "see entente store --help");
  }

  private static List<String> rows(Path store) {
    List<String> rows = new ArrayList<>();
    StoreReader.read(
        new Folder(store),
        true,
        (collection, key, value) ->
            rows.add(collection + new String(key, ISO_8859_1) + new String(value, ISO_8859_1)));
    return rows;
  }
}
