package dev.entente.engine.diagnostics;

import dev.entente.engine.variable.StructCell;
import org.jspecify.annotations.Nullable;

/** Turns the application's values into text, without calling its code. */
public final class Display {
  private Display() {}

  public static String plain(@Nullable Object value) {
    if (value instanceof Enum<?> constant) {
      return constant.name();
    }
    return value == null || isPlainValue(value) ? String.valueOf(value) : identity(value);
  }

  /** The JDK's comparable classes are values: strings, numbers, dates and the like. */
  public static boolean isPlainValue(Object value) {
    return value instanceof Comparable && value.getClass().getModule() == Object.class.getModule();
  }

  /** Shows the type, which for a generated struct is its interface, and the identity hash. */
  public static String identity(Object value) {
    Class<?> type =
        value instanceof StructCell && value.getClass().getInterfaces().length == 1
            ? value.getClass().getInterfaces()[0]
            : value.getClass();
    return type.getSimpleName() + "@" + Integer.toHexString(System.identityHashCode(value));
  }
}
