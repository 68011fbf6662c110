package dev.entente.examples.database;

import dev.entente.examples.database.DurableAccounts.Database;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Queue;

/** Makes things go wrong at the moment when the database commits. */
final class Faults {
  static final int CRASHED = 42;

  enum Moment {
    BEFORE_COMMIT,
    AFTER_COMMIT
  }

  interface Fault {
    void strike() throws SQLException;
  }

  interface Step {
    void take(Connection connection) throws SQLException;
  }

  private Faults() {}

  /** Starts a transfer in the database at a URL, and halts the JVM at a moment. */
  public static void main(String[] arguments) throws SQLException {
    Fault crash = () -> Runtime.getRuntime().halt(CRASHED);
    DurableAccounts.open(
            at(
                Moment.valueOf(arguments[1]),
                crash,
                () -> DriverManager.getConnection(arguments[0])))
        .transfer("rent", "a", "b", 30);
  }

  static Database at(Moment moment, Fault fault, Database database) {
    return replacing("commit", connection -> commit(connection, moment, fault), database);
  }

  /**
   * A commit throws while its request is still on its way. The database keeps the transaction open
   * until the test ends it, through the connection that is added to {@code pending}.
   */
  static Database delayingCommits(Queue<Connection> pending, Database database) {
    Step lose =
        connection -> {
          pending.add(connection);
          throw new SQLException("connection lost");
        };
    return replacing("commit", lose, replacing("close", connection -> {}, database));
  }

  /** Takes a step instead of each call of a connection's method. */
  static Database replacing(String name, Step step, Database database) {
    return () -> {
      Connection connection = database.connect();
      InvocationHandler handler =
          (proxy, method, arguments) -> {
            if (method.getName().equals(name)) {
              step.take(connection);
              return null;
            }
            try {
              return method.invoke(connection, arguments);
            } catch (InvocationTargetException wrapper) {
              throw wrapper.getCause();
            }
          };
      return (Connection)
          Proxy.newProxyInstance(
              Faults.class.getClassLoader(), new Class<?>[] {Connection.class}, handler);
    };
  }

  private static void commit(Connection connection, Moment moment, Fault fault)
      throws SQLException {
    if (moment == Moment.BEFORE_COMMIT) {
      fault.strike();
    }
    connection.commit();
    if (moment == Moment.AFTER_COMMIT) {
      fault.strike();
    }
  }
}
