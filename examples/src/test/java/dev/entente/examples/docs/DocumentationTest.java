package dev.entente.examples.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Checks that every Java block in README.md and docs/ is code that the tests compile and run.
 *
 * <p>To add a sample:
 *
 * <ol>
 *   <li>Write a test in this package that runs it, on the public API, and asserts what it does.
 *   <li>Put a line {@code // sample} before the code to show, and {@code // end sample} after it.
 *   <li>Copy that code into a {@code ```java} block. Comments must match, but whitespace is
 *       ignored, so lay it out for the reader.
 * </ol>
 */
class DocumentationTest {
  private static final Path SAMPLES = Path.of("src/test/java/dev/entente/examples/docs");

  @Test
  void everyJavaBlockIsATestedSample() throws IOException {
    assertThat(untestedBlocks(Path.of(".."), SAMPLES))
        .as("Java blocks that equal no '// sample' region in examples/%s", SAMPLES)
        .isEmpty();
  }

  @Test
  void aBlockThatDiffersInMoreThanLayoutIsReportedWithItsLine(@TempDir Path root)
      throws IOException {
    Path page = Files.createDirectory(root.resolve("docs")).resolve("page.md");
    Path readme = root.resolve("README.md");
    Files.writeString(root.resolve("A.java"), "  // sample\n  run(\n    1);\n  // end sample\n");
    Files.writeString(readme, "```java\nrun(1);\n```\n```sh\nls\n```\n```java\nrun(2);\n```\n");
    Files.writeString(page, "- Item\n  ```java\n  run(1); // once\n  ```\n");

    assertThat(untestedBlocks(root, root)).containsExactly(readme + ":7", page + ":2");
  }

  @Test
  void anUnclosedBlockIsRefused(@TempDir Path root) throws IOException {
    Path page = Files.writeString(root.resolve("page.md"), "Text\n```java\nrun();\n");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> Excerpt.blocks(page))
        .withMessage(page + ":2 is never closed");
  }

  private static List<String> untestedBlocks(Path root, Path samples) throws IOException {
    Set<String> tested = new HashSet<>();
    for (Path source : files(samples, ".java")) {
      Excerpt.regions(source).forEach(region -> tested.add(region.code()));
    }
    List<Path> pages = new ArrayList<>(files(root, "README.md"));
    pages.addAll(files(root.resolve("docs"), ".md"));
    List<String> places = new ArrayList<>();
    for (Path page : pages) {
      Excerpt.blocks(page).stream()
          .filter(block -> !tested.contains(block.code()))
          .forEach(block -> places.add(block.place()));
    }
    return places;
  }

  private static List<Path> files(Path directory, String ending) throws IOException {
    try (Stream<Path> entries = Files.list(directory)) {
      return entries.filter(entry -> entry.toString().endsWith(ending)).sorted().toList();
    }
  }
}
