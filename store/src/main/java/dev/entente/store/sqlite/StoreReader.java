package dev.entente.store.sqlite;

import dev.entente.store.StoreException;
import dev.entente.store.storage.RowSink;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteOpenMode;

/**
 * Reads one state of a store and checks it. It changes nothing, so the store may be open elsewhere.
 */
public final class StoreReader {
  private StoreReader() {}

  /**
   * Passes every row to a sink, in order of collection and then of the key's bytes. Only if this
   * returns were they the right rows.
   *
   * @param thorough whether to have SQLite check the structure of its file too, which takes longer
   * @throws StoreException if the store is missing, damaged or of a newer format
   */
  public static Head read(Folder folder, boolean thorough, RowSink sink) {
    if (!folder.hasStore()) {
      throw new StoreException("There is no store in " + folder.path());
    }
    if (!Files.isRegularFile(folder.database())) {
      throw folder.damaged("store.db is missing", null);
    }
    try {
      // First, so that a running store can only be ahead of it.
      Progress.Reached reached = Progress.read(folder);
      try (Connection connection = Format.connect(folder.database(), SQLiteOpenMode.READONLY)) {
        Format.execute(connection, "BEGIN");
        Format.requireKnownVersion(connection, folder);
        Head head = readHead(connection, folder);
        requireReached(head, reached, folder);
        if (readRows(connection, folder, sink) != head.digest()) {
          throw folder.damaged(
              "its rows do not add up to its digest, so one is missing or out of date", null);
        }
        String verdict = thorough ? Format.query(connection, "PRAGMA integrity_check") : "ok";
        if (!verdict.equals("ok")) {
          throw folder.damaged(verdict, null);
        }
        return head;
      }
    } catch (SQLException e) {
      throw isDamage(e)
          ? folder.damaged(String.valueOf(e.getMessage()), e)
          : folder.failed("read", e);
    } catch (IOException e) {
      throw folder.failed("read", e);
    }
  }

  private static boolean isDamage(SQLException e) {
    return Stream.of(
            SQLiteErrorCode.SQLITE_CORRUPT,
            SQLiteErrorCode.SQLITE_NOTADB,
            SQLiteErrorCode.SQLITE_ERROR)
        .anyMatch(code -> code.code == e.getErrorCode());
  }

  private static Head readHead(Connection connection, Folder folder) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery("SELECT identity, revision, digest FROM head")) {
      if (!row.next()) {
        throw folder.damaged("its table head is empty", null);
      }
      return new Head(row.getLong(1), row.getLong(2), row.getLong(3));
    }
  }

  /** A new store gets its record of progress before its first commit. */
  private static void requireReached(Head head, Progress.@Nullable Reached reached, Folder folder) {
    if (reached == null) {
      if (head.revision() != 0) {
        throw folder.damaged("store.progress is missing, so lost commits would not show", null);
      }
    } else if (reached.identity() != head.identity()) {
      throw folder.damaged("store.db and store.progress belong to different stores", null);
    } else if (head.revision() < reached.revision()) {
      throw folder.damaged(
          "it had reached revision %d, but store.db and its log end at %d"
              .formatted(reached.revision(), head.revision()),
          null);
    }
  }

  /** Returns the sum of the checksums. */
  private static long readRows(Connection connection, Folder folder, RowSink sink)
      throws SQLException {
    long digest = 0;
    try (Statement statement = connection.createStatement();
        ResultSet row =
            statement.executeQuery("SELECT collection, key, value, checksum FROM entries")) {
      while (row.next()) {
        int collection = row.getInt(1);
        byte[] key = row.getBytes(2);
        byte[] value = row.getBytes(3);
        long checksum = row.getLong(4);
        if (key == null || value == null || checksum != Format.checksum(collection, key, value)) {
          throw folder.damaged("a row of collection " + collection + " fails its checksum", null);
        }
        digest += checksum;
        sink.accept(collection, key, value);
      }
    }
    return digest;
  }
}
