package dev.entente.examples.database;

import dev.entente.Stm;
import dev.entente.TLong;
import dev.entente.Txn;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;

/**
 * Balances that are read from memory and kept in a database. A transfer commits in both or in
 * neither, because the database's transaction is the finalizer of the one in memory.
 *
 * <p>The database commits first, so it is the authority. A crash before its commit loses the whole
 * transfer. A crash after it loses only the copy in memory, which nobody has seen and which {@link
 * #open} rebuilds. The caller cannot tell which happened, so each transfer has a unique reference:
 * repeating one that has committed violates a constraint and moves nothing.
 *
 * <p>Only one instance may use a database at a time, and nothing else may write to its tables.
 */
public final class DurableAccounts {
  /** The tables that the database must have. */
  public static final String SCHEMA =
      """
      CREATE TABLE account (name VARCHAR(64) PRIMARY KEY, balance BIGINT NOT NULL CHECK (balance >= 0));
      CREATE TABLE transfer (reference VARCHAR(64) PRIMARY KEY);
      """;

  /** A source of connections, such as {@code dataSource::getConnection}. */
  @FunctionalInterface
  public interface Database {
    /** Opens a connection, which the caller closes. */
    Connection connect() throws SQLException;
  }

  private final Database database;
  private final Map<String, TLong> balances;

  /** Whether the database may hold a transfer that memory lacks. */
  private volatile boolean inDoubt;

  private DurableAccounts(Database database, Map<String, TLong> balances) {
    this.database = database;
    this.balances = Map.copyOf(balances);
  }

  /** Loads the balances. This is all the recovery that a crash needs. */
  public static DurableAccounts open(Database database) throws SQLException {
    Map<String, TLong> balances = new HashMap<>();
    try (Connection connection = database.connect();
        Statement query = connection.createStatement();
        ResultSet rows = query.executeQuery("SELECT name, balance FROM account")) {
      while (rows.next()) {
        balances.put(rows.getString("name"), TLong.of(rows.getLong("balance")));
      }
    }
    return new DurableAccounts(database, balances);
  }

  /** Returns a balance, from memory. */
  public long balance(Txn tx, String name) {
    requireNoDoubt();
    return account(name).get(tx);
  }

  /**
   * Moves money, in memory and in the database.
   *
   * @throws SQLException if the database refuses, as it does an overdraft or a used reference;
   *     nothing has changed. If the failure came during its commit, the outcome is unknown, and
   *     this instance refuses all further work: {@link #open} another.
   */
  public void transfer(String reference, String from, String to, long amount) throws SQLException {
    if (amount <= 0 || from.equals(to)) {
      throw new IllegalArgumentException("a transfer needs two accounts and a positive amount");
    }
    Stm.atomicallyWith(
        tx -> Map.of(from, adjust(tx, from, -amount), to, adjust(tx, to, amount)),
        changed -> save(reference, changed));
  }

  private long adjust(Txn tx, String name, long change) {
    long balance = Math.addExact(balance(tx, name), change);
    account(name).set(tx, balance);
    return balance;
  }

  /** Runs once, while no other transfer can commit to these accounts, so rows cannot deadlock. */
  private void save(String reference, Map<String, Long> changed) throws SQLException {
    requireNoDoubt();
    boolean committing = false;
    try (Connection connection = database.connect()) {
      connection.setAutoCommit(false);
      try {
        writeRows(connection, reference, changed);
      } catch (SQLException | RuntimeException refused) {
        connection.rollback();
        throw refused;
      }
      committing = true;
      connection.commit();
    } catch (SQLException | RuntimeException | Error failure) {
      // This exception undoes the transfer in memory, but the database may have kept it.
      if (committing) {
        inDoubt = true;
      }
      throw failure;
    }
  }

  private static void writeRows(Connection connection, String reference, Map<String, Long> changed)
      throws SQLException {
    try (PreparedStatement insert = connection.prepareStatement("INSERT INTO transfer VALUES (?)");
        PreparedStatement update =
            connection.prepareStatement("UPDATE account SET balance = ? WHERE name = ?")) {
      insert.setString(1, reference);
      insert.executeUpdate();
      for (Map.Entry<String, Long> row : changed.entrySet()) {
        update.setLong(1, row.getValue());
        update.setString(2, row.getKey());
        update.executeUpdate();
      }
    }
  }

  private TLong account(String name) {
    TLong balance = balances.get(name);
    if (balance == null) {
      throw new IllegalArgumentException("no account named " + name);
    }
    return balance;
  }

  private void requireNoDoubt() {
    if (inDoubt) {
      throw new IllegalStateException("a commit's outcome is unknown; open the accounts again");
    }
  }
}
