package dev.entente.benchmarks;

import static java.nio.file.StandardOpenOption.APPEND;

import dev.entente.benchmarks.harness.Charts;
import dev.entente.benchmarks.harness.Result;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The files that a run writes. They are kept up to date, so a run that fails leaves its results.
 */
final class Output {
  @Option(names = "--output", paramLabel = "FILE", description = "Also save the Markdown here.")
  private @Nullable Path markdown;

  @Option(names = "--charts", paramLabel = "DIR", description = "Draw SVG charts in this folder.")
  private @Nullable Path charts;

  /** Creates the files, so that a bad path fails before anything is measured. */
  void open() throws IOException {
    if (charts != null) {
      Files.createDirectories(charts);
    }
    if (markdown != null) {
      Files.writeString(markdown, "");
    }
  }

  void print(PrintWriter out, String block) throws IOException {
    out.println(block);
    if (markdown != null) {
      Files.writeString(markdown, block + "\n", APPEND);
    }
  }

  void draw(List<Result> results) throws IOException {
    if (charts != null) {
      Charts.write(charts, results);
    }
  }
}
