package dev.entente.stress.stores;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.entente.stress.support.Threads;
import dev.entente.stress.support.Violation;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/** A running {@link Child}, in this JVM's mode. */
final class ChildProcess implements AutoCloseable {
  /** Longer than the child's own patience, so that the child can say where it is stuck. */
  private static final Duration PATIENCE = Threads.PATIENCE.multipliedBy(2);

  private final Process process;
  private final Path errors;

  ChildProcess(Workspace work, long seed, Fault fault, int cycles, Map<String, String> environment)
      throws IOException {
    errors = work.path().resolve("errors");
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx128m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:-UsePerfData", // A killed JVM would leave its file behind,
            "-Djava.io.tmpdir=" + work.path(), // and SQLite's library too.
            "-Dentente.mode=" + System.getProperty("entente.mode", "fine"),
            "-cp",
            System.getProperty("java.class.path"),
            Child.class.getName(),
            work.path().toString(),
            Long.toString(seed),
            fault.name(),
            Integer.toString(cycles));
    builder.environment().putAll(environment);
    process = builder.redirectError(errors.toFile()).start();
  }

  /** Returns all the child's lines once it has ended, and shows each to a watcher as it comes. */
  List<String> readToEnd(Consumer<String> watcher) {
    Future<List<String>> reading =
        Threads.start(
            () -> {
              List<String> lines = new ArrayList<>();
              try (BufferedReader in = process.inputReader(US_ASCII)) {
                for (String line = in.readLine(); line != null; line = in.readLine()) {
                  lines.add(line);
                  watcher.accept(line);
                }
              }
              process.waitFor();
              return lines;
            });
    return Threads.await(reading, "The child JVM", PATIENCE);
  }

  /** Unlike {@link Process#destroyForcibly}, this leaves the rest of the output to be read. */
  void kill() {
    process.toHandle().destroyForcibly();
  }

  /** Throws a violation unless the child ended well, or by an expected kill. */
  void requireNoFailure(boolean killed) throws IOException {
    String said = Files.readString(errors, Charset.defaultCharset());
    if (said.contains(Child.UNCAUGHT) || (!killed && process.exitValue() != 0)) {
      throw new Violation("The child JVM ended with status " + process.exitValue() + ":\n" + said);
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
