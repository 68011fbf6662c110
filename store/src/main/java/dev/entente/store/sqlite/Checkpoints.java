package dev.entente.store.sqlite;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;

/** Copies the log into the database, which lets the log start again and the database shrink. */
final class Checkpoints {
  /** A checkpoint is due when the log has grown by this many pages, or the data has shrunk so. */
  private static final int DUE_PAGES = 1000;

  /** A log that a large batch or a long reader has stretched beyond this is cut back. */
  private static final long LARGE_LOG_BYTES = 4L * DUE_PAGES * Format.PAGE_BYTES;

  /** Asking SQLite for its sizes is too slow to do after every small batch. */
  private static final long BYTES_BETWEEN_LOOKS = 100L * Format.PAGE_BYTES;

  private final Connection connection;
  private final Folder folder;
  private final PreparedStatement logSize;
  private final PreparedStatement dataSize;

  /** The most pages that the data has had since the last checkpoint. */
  private long mostPages;

  private long lastLook;

  /** The statements are closed with the connection. */
  Checkpoints(Connection connection, Folder folder) throws SQLException {
    this.connection = connection;
    this.folder = folder;
    logSize = connection.prepareStatement("PRAGMA wal_checkpoint(NOOP)");
    dataSize = connection.prepareStatement("PRAGMA page_count");
    mostPages = dataPages();
  }

  /** Takes {@link RowWriter#changedBytes}. */
  void runIfDue(long changedBytes) throws SQLException {
    if (changedBytes - lastLook < BYTES_BETWEEN_LOOKS) {
      return;
    }
    lastLook = changedBytes;
    long pages = dataPages();
    mostPages = Math.max(mostPages, pages);
    if (uncopiedPages() >= DUE_PAGES || mostPages - pages >= DUE_PAGES) {
      String mode = folder.log().toFile().length() > LARGE_LOG_BYTES ? "TRUNCATE" : "PASSIVE";
      Format.execute(connection, "PRAGMA wal_checkpoint(" + mode + ")");
      mostPages = pages;
    }
  }

  private long uncopiedPages() throws SQLException {
    try (ResultSet row = logSize.executeQuery()) {
      return row.next() ? row.getLong("log") - row.getLong("checkpointed") : 0;
    }
  }

  private long dataPages() throws SQLException {
    try (ResultSet row = dataSize.executeQuery()) {
      return row.next() ? row.getLong(1) : 0;
    }
  }
}
