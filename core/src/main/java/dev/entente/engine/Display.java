package dev.entente.engine;

import org.jspecify.annotations.Nullable;

/** Turns the application's values into text, without joining or disturbing a transaction. */
public final class Display {
  private Display() {}

  /** Calls the value's {@code toString}, unless that would join the caller's transaction. */
  public static String full(@Nullable Object value) {
    Transaction transaction = Descriptors.current();
    if (value == null || !transaction.inCall) {
      return String.valueOf(value);
    }
    Thread user = transaction.suspend();
    try {
      return value.toString();
    } catch (IllegalStateException refusedToJoin) {
      return identity(value);
    } finally {
      transaction.user = user;
    }
  }

  /** Calls none of the application's code. */
  public static String plain(@Nullable Object value) {
    if (value instanceof Enum<?> constant) {
      return constant.name();
    }
    return value == null || isPlainValue(value) ? String.valueOf(value) : identity(value);
  }

  /** The JDK's comparable classes are values: strings, numbers, dates and the like. */
  private static boolean isPlainValue(Object value) {
    return value instanceof Comparable && value.getClass().getModule() == Object.class.getModule();
  }

  /** Shows the type, which for a generated struct is its interface, and the identity hash. */
  static String identity(Object value) {
    Class<?> type =
        value instanceof StructCell && value.getClass().getInterfaces().length == 1
            ? value.getClass().getInterfaces()[0]
            : value.getClass();
    return type.getSimpleName() + "@" + Integer.toHexString(System.identityHashCode(value));
  }
}
