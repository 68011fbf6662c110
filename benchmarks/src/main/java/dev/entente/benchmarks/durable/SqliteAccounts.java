package dev.entente.benchmarks.durable;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.sqlite.SQLiteConfig;

/** Accounts in a table, through JDBC. SQLite has one writer at a time, and readers beside it. */
final class SqliteAccounts implements Accounts {
  private static final int READERS = 4;

  private final List<Connection> connections = new ArrayList<>();
  private final BlockingQueue<PreparedStatement> idleSums = new LinkedBlockingQueue<>();
  private final PreparedStatement move;

  SqliteAccounts(Path folder) {
    try {
      Connection writer = connect(folder);
      try (Statement setUp = writer.createStatement()) {
        setUp.execute("CREATE TABLE accounts (id INTEGER PRIMARY KEY, balance INTEGER NOT NULL)");
        setUp.execute(
            "INSERT INTO accounts SELECT key, value FROM json_each('[0"
                + ",0".repeat(COUNT - 1)
                + "]')");
      }
      move =
          writer.prepareStatement(
              "UPDATE accounts SET balance = balance + iif(id = ?1, -1, 1) WHERE id IN (?1, ?2)");
      for (int i = 0; i < READERS; i++) {
        idleSums.add(
            connect(folder)
                .prepareStatement("SELECT sum(balance) FROM accounts WHERE id BETWEEN ? AND ?"));
      }
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private Connection connect(Path folder) throws SQLException {
    SQLiteConfig config = new SQLiteConfig();
    config.setJournalMode(SQLiteConfig.JournalMode.WAL);
    config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    config.enableFullSync(true);
    Connection connection = config.createConnection("jdbc:sqlite:" + folder.resolve("accounts.db"));
    connections.add(connection);
    return connection;
  }

  @Override
  public synchronized void transfer(int from, int to) {
    try {
      move.setInt(1, from);
      move.setInt(2, to);
      move.executeUpdate();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public long sum(int first, int count) {
    try {
      PreparedStatement sum = idleSums.take();
      sum.setInt(1, first);
      sum.setInt(2, first + count - 1);
      try (ResultSet row = sum.executeQuery()) {
        return row.next() ? row.getLong(1) : 0;
      } finally {
        idleSums.add(sum);
      }
    } catch (SQLException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    try {
      for (Connection connection : connections) {
        connection.close();
      }
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
