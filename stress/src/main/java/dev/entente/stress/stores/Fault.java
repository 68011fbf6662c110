package dev.entente.stress.stores;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * What the {@link Disk} does to a child JVM. The child orders a fault with a file of that name,
 * whose length is the number of syncs that come first.
 */
enum Fault {
  NONE,
  /** The JVM dies as it begins a sync, and so leaves writes that were never synced. */
  KILL,
  /** One sync fails with {@code EIO}. */
  SYNC,
  /** Every write that would lengthen a file fails with {@code ENOSPC}. */
  FULL;

  /** The file that the disk makes when it fails a call. */
  private static final String STRUCK = "STRUCK";

  /** The file that it makes as well when that call is on a file, and not on a folder. */
  private static final String STRUCK_FILE = "STRUCK-FILE";

  void order(Path work, int syncsFirst) throws IOException {
    if (this != NONE) {
      Files.write(work.resolve(name()), new byte[syncsFirst]);
    }
  }

  void cancel(Path work) throws IOException {
    Files.deleteIfExists(work.resolve(name()));
    Files.deleteIfExists(work.resolve(STRUCK));
    Files.deleteIfExists(work.resolve(STRUCK_FILE));
  }

  /**
   * SQLite hides a failed sync of a folder, so the store cannot be asked to stop for one. The
   * {@link Image} shows whether it then loses anything.
   */
  static boolean hasStruckAFile(Path work) {
    return Files.exists(work.resolve(STRUCK_FILE));
  }

  static boolean hasStruck(Path work) {
    return Files.exists(work.resolve(STRUCK));
  }
}
