package dev.entente.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs a program on the test's own JDK. */
public final class ChildJvm {
  private ChildJvm() {}

  /** Returns what {@code java} printed, by way of a file in the directory. Fails if it did. */
  public static String run(Path directory, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(arguments));
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    Path output = directory.resolve("output.txt");
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      int status = process.waitFor();
      String text = Files.readString(output);
      assertThat(status).as(text).isZero();
      return text;
    } finally {
      process.destroyForcibly();
    }
  }
}
