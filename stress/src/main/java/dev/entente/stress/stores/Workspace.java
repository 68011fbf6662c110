package dev.entente.stress.stores;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder with one store, and all else that its child JVMs write. */
record Workspace(Path path) implements AutoCloseable {
  static Workspace create() throws IOException {
    Path path = Files.createTempDirectory("entente-stores").toRealPath();
    Files.createDirectory(disk(path));
    return new Workspace(path);
  }

  /** Returns the only folder that the {@link Disk} acts on. */
  static Path disk(Path work) {
    return work.resolve("disk");
  }

  static Path store(Path work) {
    return disk(work).resolve("store");
  }

  /** Checks a copy of the store, which leaves its recovery to the next child. */
  void checkCopy(Claims claims, String which) throws IOException {
    try (Workspace copy = create();
        Stream<Path> files = Files.walk(disk(path))) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, copy.path.resolve(path.relativize(file)));
      }
      claims.check(store(copy.path), which);
    }
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(path)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
