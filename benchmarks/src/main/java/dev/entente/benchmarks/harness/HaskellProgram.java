package dev.entente.benchmarks.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A Haskell source among the resources, which GHC compiles into a temporary folder on first use.
 */
public final class HaskellProgram {
  private static final String GHC = "ghc";

  private final Class<?> neighbour;
  private final String source;
  private @Nullable Path executable;

  /** The program in the named resource, which lies in the package of a class. */
  public HaskellProgram(Class<?> neighbour, String source) {
    this.neighbour = neighbour;
    this.source = source;
  }

  /** Whether {@code ghc} is on the PATH. */
  public static boolean canCompile() {
    String path = Objects.requireNonNullElse(System.getenv("PATH"), "");
    return Arrays.stream(path.split(File.pathSeparator, -1))
        .map(folder -> new File(folder, GHC))
        .anyMatch(file -> file.isFile() && file.canExecute());
  }

  /**
   * The command that runs it with a capability for each thread. Its nursery is larger than the
   * default, and it does not collect garbage while idle, which would be in another's turn.
   */
  public synchronized List<String> command(int threads, List<String> arguments) {
    if (executable == null) {
      try {
        executable = compile();
      } catch (IOException failure) {
        throw new RaceException("could not compile " + source + ": " + failure, failure);
      }
    }
    List<String> command = new ArrayList<>();
    command.add(executable.toString());
    command.addAll(arguments);
    command.addAll(List.of("+RTS", "-N" + threads, "-A16m", "-I0"));
    return command;
  }

  private Path compile() throws IOException {
    Path folder = Files.createTempDirectory("entente-ghc");
    folder.toFile().deleteOnExit();
    try (InputStream text = Objects.requireNonNull(neighbour.getResourceAsStream(source))) {
      Files.copy(text, folder.resolve(source));
    }
    Path program = folder.resolve("program");
    Process ghc =
        new ProcessBuilder(GHC, "-O2", "-threaded", "-rtsopts", source, "-o", program.toString())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(ghc.getInputStream().readAllBytes(), UTF_8);
    int status = ghc.onExit().join().exitValue();
    try (Stream<Path> files = Files.list(folder)) {
      files.forEach(file -> file.toFile().deleteOnExit());
    }
    if (status != 0) {
      throw new RaceException("ghc could not compile " + source + ":\n" + output);
    }
    return program;
  }
}
