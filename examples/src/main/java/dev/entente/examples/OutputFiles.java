package dev.entente.examples;

import dev.entente.examples.router.Solution;
import dev.entente.examples.router.SolutionFormat;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.AccessMode;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The files to write a solution to. Each is checked before routing, and touched only after. */
final class OutputFiles {
  private final @Nullable Path boardFile;
  private final Map<SolutionFormat, Path> files = new EnumMap<>(SolutionFormat.class);

  OutputFiles(@Nullable Path boardFile) {
    this.boardFile = boardFile;
  }

  /** Adds a file, if the user named one. */
  void add(@Nullable Path file, SolutionFormat format) throws CommandException {
    if (file == null) {
      return;
    }
    try {
      checkWritable(file);
      checkUnused(file);
    } catch (IOException failure) {
      throw new CommandException(file, "write", failure);
    }
    files.put(format, file);
  }

  void write(Solution solution) throws CommandException {
    for (Map.Entry<SolutionFormat, Path> output : files.entrySet()) {
      try (Writer out = Files.newBufferedWriter(output.getValue())) {
        output.getKey().write(solution, out);
      } catch (IOException failure) {
        throw new CommandException(output.getValue(), "write", failure);
      }
    }
  }

  private static void checkWritable(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw refusal(file, "Is a directory");
    }
    Path changed = Files.exists(file) ? file : file.resolveSibling(".");
    changed.getFileSystem().provider().checkAccess(changed, AccessMode.WRITE);
  }

  private void checkUnused(Path file) throws IOException {
    if (boardFile != null && overwrites(file, boardFile)) {
      throw refusal(file, "It is the board file");
    }
    for (Path other : files.values()) {
      if (overwrites(file, other)) {
        throw refusal(file, "It is named for two outputs");
      }
    }
  }

  private static boolean overwrites(Path file, Path other) throws IOException {
    if (Files.exists(file) && Files.exists(other)) {
      return Files.isRegularFile(file) && Files.isSameFile(file, other);
    }
    return file.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
  }

  private static IOException refusal(Path file, String reason) {
    return new FileSystemException(file.toString(), null, reason);
  }
}
