package dev.entente.examples.database;

import dev.entente.examples.database.DurableAccounts.Database;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;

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
    return () -> {
      Connection connection = database.connect();
      InvocationHandler handler =
          (proxy, method, arguments) -> {
            if (method.getName().equals("commit")) {
              commit(connection, moment, fault);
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
