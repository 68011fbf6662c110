package dev.entente.store.sqlite;

import dev.entente.store.StoreException;
import dev.entente.store.storage.RowSink;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.function.Consumer;
import org.sqlite.SQLiteOpenMode;

/** Makes a new store out of rows, so that a crash or an exception leaves all of it or none. */
public final class StoreBuilder {
  private StoreBuilder() {}

  /**
   * Makes a store in a folder that has none, from the rows that a source passes to its sink. No key
   * may come twice. What the source throws is thrown on.
   */
  public static void build(Folder folder, Consumer<RowSink> source) {
    try {
      folder.create();
      FolderLock lock = FolderLock.acquire(folder);
      try {
        if (folder.hasStore()) {
          throw new StoreException(
              "There is a store in " + folder.path() + " already. Choose a new folder.");
        }
        buildLocked(folder, source);
      } finally {
        lock.release();
      }
    } catch (IOException | SQLException e) {
      throw folder.failed("make", e);
    }
  }

  /** The store has revision 0, at which it may lack its record of progress. */
  static void buildLocked(Folder folder, Consumer<RowSink> source)
      throws IOException, SQLException {
    Path draft = folder.path().resolve("store.db.new");
    Files.deleteIfExists(draft);
    try {
      Head head;
      try (Connection connection =
          Format.connect(draft, SQLiteOpenMode.READWRITE, SQLiteOpenMode.CREATE)) {
        head = fill(connection, folder, source);
      }
      folder.publish(draft, folder.database());
      Progress.create(folder, head);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static Head fill(Connection connection, Folder folder, Consumer<RowSink> source)
      throws SQLException {
    // A draft that is cut short is thrown away, and a finished one is synced whole.
    Format.set(connection, "journal_mode", "off");
    Format.set(connection, "synchronous", "0");
    Format.createTables(connection);
    Format.execute(connection, "BEGIN");
    long[] digest = {0};
    try (PreparedStatement insert =
        connection.prepareStatement(
            "INSERT INTO entries VALUES (?, CAST(? AS TEXT), CAST(? AS TEXT), ?)")) {
      source.accept(
          (collection, key, value) -> {
            try {
              digest[0] += RowWriter.insert(insert, collection, key, value);
            } catch (SQLException e) {
              throw folder.failed("make", e);
            }
          });
    }
    Head head = new Head(new SecureRandom().nextLong(), 0, digest[0]);
    Format.execute(
        connection, "INSERT INTO head VALUES (" + head.identity() + ", 0, " + head.digest() + ")");
    Format.execute(connection, "COMMIT");
    // Switching later would take a rollback journal, which a reader could not undo after a crash.
    Format.set(connection, "journal_mode", "wal");
    return head;
  }
}
