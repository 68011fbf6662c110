package dev.entente.examples.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.examples.Rehearsals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the Java blocks of README.md and of each page in docs/, as one {@link PageProgram} a page.
 * Only the blocks count, so the prose around them may change freely.
 *
 * <p>To add a sample, write it in a {@code ```java} block, and declare on that page all that it
 * imports and uses. To assert what it does, copy it into a test in this package, between the lines
 * {@code // sample} and {@code // end sample}. The copy must then stay equal to part of a block, in
 * all but whitespace.
 */
class DocumentationTest {
  private static final Path ROOT = Path.of("..");
  private static final Path SAMPLES = Path.of("src/test/java/dev/entente/examples/docs");
  private static final Duration LIMIT = Duration.ofSeconds(30);

  @TempDir private Path directory;

  static List<Path> pagesWithSamples() throws IOException {
    List<Path> pages = new ArrayList<>();
    for (Path page : pages(ROOT)) {
      if (!Excerpt.blocks(page).isEmpty()) {
        pages.add(page);
      }
    }
    return pages;
  }

  @ParameterizedTest
  @MethodSource("pagesWithSamples")
  void aPageRunsAsTyped(Path page) throws Exception {
    new PageProgram(page).run(directory, LIMIT);
  }

  @Test
  void aPageThatLacksAnImportIsRefused() {
    assertThatThrownBy(() -> run(LIMIT, "TLong count = TLong.of(0);"))
        .hasMessageContainingAll("do not compile", "TLong");
  }

  @Test
  void aBlockSeesWhatEarlierOnesDidAndItsFailureIsReported() {
    assertThatThrownBy(
            () ->
                run(
                    LIMIT,
                    "int[] count = {1};",
                    "static int twice(int n) { return 2 * n; }",
                    "count[0] = twice(count[0]);",
                    "throw new Exception(\"count is \" + count[0]);"))
        .hasMessageContainingAll("fail", "page.md:10", "count is 2");
  }

  @Test
  void aPageIsRehearsedIfTheTestsAre() {
    assertThatThrownBy(
            () ->
                run(
                    LIMIT,
                    "int[] runs = {0};",
                    "dev.entente.Stm.atomically(tx -> runs[0]++);",
                    "throw new Exception(\"runs: \" + runs[0]);"))
        .hasMessageContaining("runs: " + (1 + Rehearsals.PER_CALL));
  }

  @Test
  void aPageThatWaitsForEverIsStopped() {
    assertThatThrownBy(() -> run(Duration.ofSeconds(1), "Thread.currentThread().join();"))
        .hasMessageContaining("hang");
  }

  @Test
  void everyTestedSampleIsInTheManual() throws IOException {
    assertThat(staleSamples(ROOT, SAMPLES))
        .as("'// sample' regions that are part of no Java block in the manual")
        .isEmpty();
  }

  @Test
  void aSampleThatDiffersInMoreThanLayoutIsReportedWithItsLine() throws IOException {
    Path page = Files.createDirectory(directory.resolve("docs")).resolve("page.md");
    Path test = directory.resolve("A.java");
    Files.writeString(
        test, "// sample\nrun(\n  1);\n// end sample\n// sample\nrun(2);\n// end sample\n");
    Files.writeString(page, "- Item\n  ```java\n  run(0); run(1);\n  ```\n```sh\nrun(2);\n```\n");

    assertThat(staleSamples(directory, directory)).containsExactly(test + ":5");
  }

  @Test
  void anUnclosedBlockIsRefused() throws IOException {
    Path page = Files.writeString(directory.resolve("page.md"), "Text\n```java\nrun();\n");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> Excerpt.blocks(page))
        .withMessage(page + ":2 is never closed");
  }

  private void run(Duration limit, String... blocks) throws Exception {
    String text = "```java\n" + String.join("\n```\n```java\n", blocks) + "\n```\n";
    new PageProgram(Files.writeString(directory.resolve("page.md"), text)).run(directory, limit);
  }

  private static List<String> staleSamples(Path root, Path samples) throws IOException {
    List<Excerpt> blocks = new ArrayList<>();
    for (Path page : pages(root)) {
      blocks.addAll(Excerpt.blocks(page));
    }
    List<String> places = new ArrayList<>();
    for (Path source : files(samples, ".java")) {
      Excerpt.regions(source).stream()
          .filter(region -> blocks.stream().noneMatch(block -> block.shows(region)))
          .forEach(region -> places.add(region.place()));
    }
    return places;
  }

  private static List<Path> pages(Path root) throws IOException {
    List<Path> pages = new ArrayList<>(files(root, "README.md"));
    pages.addAll(files(root.resolve("docs"), ".md"));
    return pages;
  }

  private static List<Path> files(Path directory, String ending) throws IOException {
    try (Stream<Path> entries = Files.list(directory)) {
      return entries.filter(entry -> entry.toString().endsWith(ending)).sorted().toList();
    }
  }
}
