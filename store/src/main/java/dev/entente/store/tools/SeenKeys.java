package dev.entente.store.tools;

import dev.entente.store.StoreException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.sqlite.SQLiteConfig;

/** The line of each key that an import has read, kept in a temporary database to spare the heap. */
final class SeenKeys implements AutoCloseable {
  private final Connection connection;
  private final PreparedStatement insert;
  private final PreparedStatement select;

  SeenKeys() {
    SQLiteConfig config = new SQLiteConfig();
    config.setGetGeneratedKeys(false);
    config.setJournalMode(SQLiteConfig.JournalMode.OFF);
    config.setCacheSize(-32 * 1024); // in KiB
    try {
      // With no name, SQLite makes a file that is gone when the process ends.
      connection = config.createConnection("jdbc:sqlite:");
      connection.setAutoCommit(false);
      try (Statement statement = connection.createStatement()) {
        statement.execute(
            "CREATE TABLE seen (collection, key, line, PRIMARY KEY (collection, key)) WITHOUT ROWID");
      }
      insert = connection.prepareStatement("INSERT OR IGNORE INTO seen VALUES (?, ?, ?)");
      select =
          connection.prepareStatement("SELECT line FROM seen WHERE collection = ? AND key = ?");
    } catch (SQLException e) {
      throw failed(e);
    }
  }

  /** Notes a key, and returns the first line that had it. */
  long firstLine(int collection, String identity, long line) {
    try {
      insert.setInt(1, collection);
      insert.setString(2, identity);
      insert.setLong(3, line);
      if (insert.executeUpdate() == 1) {
        return line;
      }
      select.setInt(1, collection);
      select.setString(2, identity);
      try (ResultSet row = select.executeQuery()) {
        row.next();
        return row.getLong(1);
      }
    } catch (SQLException e) {
      throw failed(e);
    }
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      throw failed(e);
    }
  }

  private static StoreException failed(SQLException e) {
    return new StoreException(
        "Cannot keep the keys in a temporary file. Set SQLITE_TMPDIR to a folder with room: " + e,
        e);
  }
}
