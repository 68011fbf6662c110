package dev.entente.store.sqlite;

import dev.entente.store.StoreException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteJDBCLoader;
import org.sqlite.SQLiteOpenMode;

/** Format 1: the tables, the checksum, and the settings of a connection. */
public final class Format {
  public static final int VERSION = 1;

  static final int PAGE_BYTES = 4096;

  /** "Ente", which marks the file as a store. */
  private static final int APPLICATION_ID = 0x456e7465;

  private static final List<String> SCHEMA =
      List.of(
          "CREATE TABLE head (identity INTEGER NOT NULL, revision INTEGER NOT NULL, digest INTEGER NOT NULL)",
          """
          CREATE TABLE entries (
            collection INTEGER NOT NULL, key TEXT NOT NULL, value TEXT NOT NULL,
            checksum INTEGER NOT NULL, PRIMARY KEY (collection, key)) WITHOUT ROWID""",
          """
          CREATE VIEW collections AS
            SELECT json_extract(value, '$.id') AS id, json_extract(key, '$') AS name,
              json_extract(value, '$.kind') AS kind
            FROM entries WHERE collection = 0""",
          """
          CREATE VIEW contents AS
            SELECT name, key, value FROM collections JOIN entries ON collection = id""",
          "PRAGMA application_id = " + APPLICATION_ID,
          "PRAGMA user_version = " + VERSION);

  private Format() {}

  /**
   * Returns a row's checksum: the CRC-32C of its number and its key's length, its key and its
   * value.
   */
  static long checksum(int collection, byte[] key, byte[] value) {
    CRC32C checksum = new CRC32C();
    checksum.update(
        ByteBuffer.allocate(2 * Integer.BYTES).putInt(collection).putInt(key.length).flip());
    checksum.update(key);
    checksum.update(value);
    return checksum.getValue();
  }

  /** Connects to a file. The URI escapes any character that the driver would take for an option. */
  static Connection connect(Path file, SQLiteOpenMode... modes) throws SQLException {
    loadDriver();
    SQLiteConfig config = new SQLiteConfig();
    config.resetOpenMode(SQLiteOpenMode.READWRITE);
    config.resetOpenMode(SQLiteOpenMode.CREATE);
    config.setOpenMode(SQLiteOpenMode.OPEN_URI);
    config.setOpenMode(SQLiteOpenMode.NOMUTEX); // The driver has its own lock.
    Stream.of(modes).forEach(config::setOpenMode);
    config.setGetGeneratedKeys(false);
    return config.createConnection(
        "jdbc:sqlite:file:" + file.toAbsolutePath().toUri().getRawPath());
  }

  private static void loadDriver() {
    try {
      SQLiteJDBCLoader.initialize();
    } catch (Exception | UnsatisfiedLinkError e) {
      throw new StoreException(
          "Cannot load SQLite's native library. The driver unpacks it into the temporary folder, so"
              + " set the system property org.sqlite.tmpdir to a folder that is writable and not"
              + " mounted noexec: "
              + e,
          e);
    }
  }

  static void createTables(Connection connection) throws SQLException {
    set(connection, "auto_vacuum", "1"); // FULL: a commit gives back the pages that it frees.
    for (String statement : SCHEMA) {
      execute(connection, statement);
    }
  }

  static void requireKnownVersion(Connection connection, Folder folder) throws SQLException {
    if (!query(connection, "PRAGMA application_id").equals(String.valueOf(APPLICATION_ID))) {
      throw folder.damaged("store.db is empty, or is not Entente's", null);
    }
    String version = query(connection, "PRAGMA user_version");
    if (!version.equals(String.valueOf(VERSION))) {
      throw new StoreException(
          "The store in %s has format %s, but this release of Entente reads only format %d. Upgrade Entente."
              .formatted(folder.path(), version, VERSION));
    }
  }

  /** Sets a pragma and reads it back, since SQLite ignores one that it cannot obey. */
  static void set(Connection connection, String pragma, String value) throws SQLException {
    execute(connection, "PRAGMA " + pragma + " = " + value);
    String actual = query(connection, "PRAGMA " + pragma);
    if (!actual.equals(value)) {
      throw new SQLException("SQLite keeps " + pragma + " at " + actual + ", and not " + value);
    }
  }

  static void execute(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  /** Returns the first column of the first row. */
  static String query(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      return result.next() ? String.valueOf(result.getString(1)) : "nothing";
    }
  }
}
