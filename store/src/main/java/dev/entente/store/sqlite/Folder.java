package dev.entente.store.sqlite;

import dev.entente.store.StoreException;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The files of one store. */
public record Folder(Path path) {
  Path database() {
    return path.resolve("store.db");
  }

  Path log() {
    return path.resolve("store.db-wal");
  }

  Path logIndex() {
    return path.resolve("store.db-shm");
  }

  void sync() throws IOException {
    syncFolder(path);
  }

  Path progress() {
    return path.resolve("store.progress");
  }

  Path lock() {
    return path.resolve("store.lock");
  }

  /** Whether any file that holds data is there, even if the others are missing. */
  public boolean hasStore() {
    return Files.exists(database()) || Files.exists(log()) || Files.exists(progress());
  }

  public long bytes() {
    return database().toFile().length() + log().toFile().length() + progress().toFile().length();
  }

  /** Makes the folder, and any above it, so that a power cut does not take them away. */
  void create() throws IOException {
    Path existing = path.toAbsolutePath();
    List<Path> missing = new ArrayList<>();
    for (; existing != null && !Files.exists(existing); existing = existing.getParent()) {
      missing.add(existing);
    }
    Files.createDirectories(path);
    for (Path made : missing) {
      syncFolder(made.getParent());
    }
  }

  /** Gives a finished file its name, so that a crash leaves all of it or none. */
  void publish(Path finished, Path name) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(finished.toFile(), "rw")) {
      file.getFD().sync();
    }
    Files.move(finished, name, StandardCopyOption.ATOMIC_MOVE);
    sync();
  }

  /** An interrupt closes a channel, so it is kept for later. Windows cannot sync a folder. */
  private static void syncFolder(@Nullable Path folder) throws IOException {
    if (folder == null || File.separatorChar == '\\') {
      return;
    }
    boolean interrupted = false;
    try {
      while (true) {
        interrupted |= Thread.interrupted();
        try (FileChannel channel = FileChannel.open(folder)) {
          channel.force(true);
          return;
        } catch (ClosedByInterruptException e) {
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  StoreException damaged(String how, @Nullable Throwable cause) {
    String message = "The store in " + path + " is damaged: " + how + ". Restore it from a backup.";
    return cause == null ? new StoreException(message) : new StoreException(message, cause);
  }

  StoreException failed(String action, Throwable cause) {
    return new StoreException("Cannot " + action + " the store in " + path + ": " + cause, cause);
  }
}
