package dev.entente.store.sqlite;

import dev.entente.store.StoreException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Keeps a second opener out of a folder. The operating system drops all of a process's locks on a
 * file when it closes any descriptor of that file, so this JVM must not even open a lock file
 * twice.
 */
final class FolderLock {
  /** A system property marks each open folder, since every class loader sees those. */
  private static final String HELD = "entente.store.open:";

  /** Descriptors of files that this JVM turned out to have locked, which must stay open. */
  private static final Queue<RandomAccessFile> UNCLOSABLE = new ConcurrentLinkedQueue<>();

  private final String key;
  private final RandomAccessFile file;

  private FolderLock(String key, RandomAccessFile file) {
    this.key = key;
    this.file = file;
  }

  static FolderLock acquire(Folder folder) throws IOException {
    String key = HELD + folder.path().toRealPath();
    if (System.setProperty(key, "true") != null) {
      throw inUse(folder, "this JVM");
    }
    boolean locked = false;
    try {
      FolderLock lock = new FolderLock(key, lockFile(folder));
      locked = true;
      return lock;
    } finally {
      if (!locked) {
        System.clearProperty(key);
      }
    }
  }

  private static RandomAccessFile lockFile(Folder folder) throws IOException {
    RandomAccessFile file = new RandomAccessFile(folder.lock().toFile(), "rw");
    try {
      if (file.getChannel().tryLock() != null) {
        return file;
      }
    } catch (OverlappingFileLockException e) {
      UNCLOSABLE.add(file);
      throw inUse(folder, "this JVM");
    } catch (IOException e) {
      file.close();
      throw e;
    }
    file.close();
    throw inUse(folder, "another process");
  }

  private static StoreException inUse(Folder folder, String where) {
    return new StoreException(
        "The store in "
            + folder.path()
            + " is already open in "
            + where
            + ". Close it there first.");
  }

  void release() throws IOException {
    try {
      file.close();
    } finally {
      System.clearProperty(key);
    }
  }
}
