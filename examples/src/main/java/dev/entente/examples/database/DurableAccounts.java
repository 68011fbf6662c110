package dev.entente.examples.database;

import dev.entente.Stm;
import dev.entente.TLong;
import dev.entente.Txn;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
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
 * <p>A commit that has thrown, or whose process has crashed, may still land later. Until the
 * database decides, it keeps that transfer's rows locked, so {@link #open} locks the rows that it
 * reads.
 *
 * <p>Only one instance may use a database at a time, and nothing else may write to its tables. As a
 * safeguard, a transfer overwrites a balance only if the database has the same one as memory.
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

  private record Change(String name, long before, long after) {}

  private final Database database;
  private final Map<String, TLong> balances;

  /** Whether the database may hold a transfer that memory lacks. */
  private volatile boolean inDoubt;

  private DurableAccounts(Database database, Map<String, TLong> balances) {
    this.database = database;
    this.balances = Map.copyOf(balances);
  }

  /**
   * Loads the balances, once the database has decided every transfer that is under way. This is all
   * the recovery that a crash needs.
   *
   * @throws SQLException if, for example, a transfer stays undecided for longer than the database
   *     waits for a lock; try again later
   */
  public static DurableAccounts open(Database database) throws SQLException {
    Map<String, TLong> balances = new HashMap<>();
    try (Connection connection = database.connect()) {
      connection.setAutoCommit(false);
      try (Statement query = connection.createStatement();
          ResultSet rows =
              query.executeQuery("SELECT name, balance FROM account ORDER BY name FOR UPDATE")) {
        while (rows.next()) {
          balances.put(rows.getString("name"), TLong.of(rows.getLong("balance")));
        }
      } finally {
        connection.rollback(); // Releases the locks.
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
   *     nothing has changed. If its commit or its rollback failed, the outcome is unknown. Then,
   *     and if the database's balance differs from memory's, this instance refuses all further
   *     work: {@link #open} another.
   */
  public void transfer(String reference, String from, String to, long amount) throws SQLException {
    if (amount <= 0 || from.equals(to)) {
      throw new IllegalArgumentException("a transfer needs two accounts and a positive amount");
    }
    Stm.atomicallyWith(
        tx -> List.of(adjust(tx, from, -amount), adjust(tx, to, amount)),
        changes -> save(reference, changes));
  }

  private Change adjust(Txn tx, String name, long amount) {
    long before = balance(tx, name);
    long after = Math.addExact(before, amount);
    account(name).set(tx, after);
    return new Change(name, before, after);
  }

  /** Runs once, while no other transfer can commit to these accounts. */
  private void save(String reference, List<Change> changes) throws SQLException {
    requireNoDoubt();
    boolean unsettled = false;
    try (Connection connection = database.connect()) {
      connection.setAutoCommit(false);
      unsettled = true;
      try {
        writeRows(connection, reference, changes);
        // Another transfer may have failed meanwhile, and the accounts have been opened again. If
        // not, the rows are now locked, so a later open waits for this transfer.
        requireNoDoubt();
      } catch (Throwable refused) {
        connection.rollback();
        unsettled = false;
        throw refused;
      }
      connection.commit();
    } catch (Throwable failure) {
      // This exception undoes the transfer in memory, but the database may keep it.
      if (unsettled) {
        inDoubt = true;
      }
      throw failure;
    }
  }

  private void writeRows(Connection connection, String reference, List<Change> changes)
      throws SQLException {
    try (PreparedStatement insert = connection.prepareStatement("INSERT INTO transfer VALUES (?)");
        PreparedStatement update =
            connection.prepareStatement(
                "UPDATE account SET balance = ? WHERE name = ? AND balance = ?")) {
      insert.setString(1, reference);
      insert.executeUpdate();
      // In the order in which open locks the rows, so as not to deadlock with it.
      for (Change change : changes.stream().sorted(Comparator.comparing(Change::name)).toList()) {
        update.setLong(1, change.after());
        update.setString(2, change.name());
        update.setLong(3, change.before());
        if (update.executeUpdate() != 1) {
          inDoubt = true;
          throw new SQLException(
              "the database has another balance for "
                  + change.name()
                  + "; open the accounts again");
        }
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
      throw new IllegalStateException(
          "memory may differ from the database; open the accounts again");
    }
  }
}
