package dev.entente.stress.stores;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The library {@code disk.c}, compiled. In a child JVM it reports each sync in the workspace's
 * disk, from which an {@link Image} is made, and causes {@link Fault}s.
 */
record Disk(Path library) {
  /** Returns what this machine lacks to build and load the library, if anything. */
  static Optional<String> lack() {
    if (!System.getProperty("os.name").equals("Linux")) {
      return Optional.of("Linux");
    }
    boolean found =
        Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, "cc")));
    return found ? Optional.empty() : Optional.of("a C compiler named cc on the PATH");
  }

  static Disk compile(Path folder) throws IOException {
    Path source = folder.resolve("disk.c");
    Path library = folder.resolve("disk.so");
    try (InputStream in = requireNonNull(Disk.class.getResourceAsStream("disk.c"))) {
      Files.copy(in, source);
    }
    Process compiler =
        new ProcessBuilder(
                "cc", "-shared", "-fPIC", "-pthread", "-o", library + "", source + "", "-ldl")
            .redirectErrorStream(true)
            .start();
    String said = new String(compiler.getInputStream().readAllBytes(), Charset.defaultCharset());
    if (compiler.onExit().join().exitValue() != 0) {
      throw new IOException("Cannot compile disk.c:\n" + said);
    }
    return new Disk(library);
  }

  /** Returns the variables that load the library into a child. */
  Map<String, String> environment(Workspace work) {
    return Map.of("LD_PRELOAD", library.toString(), "ENTENTE_WORKSPACE", work.path().toString());
  }
}
