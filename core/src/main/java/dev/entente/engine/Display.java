package dev.entente.engine;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns the application's values into text, without joining or disturbing a transaction. */
public final class Display {
  /** Values that lie deeper than this in others are not shown, so that the stack suffices. */
  private static final int MAX_DEPTH = 32;

  private static final ThreadLocal<@Nullable Path> PATH = new ThreadLocal<>();

  /** The values whose {@code toString} this thread is inside. */
  private static final class Path {
    final Set<Object> values = Collections.newSetFromMap(new IdentityHashMap<>());
    int depth;

    /** Once set, no value is shown twice: a graph with cycles can have countless paths. */
    boolean cyclic;
  }

  private Display() {}

  /**
   * Calls the value's {@code toString}, unless that would never end or would join a transaction.
   */
  public static String full(@Nullable Object value) {
    if (value == null || isPlainValue(value)) {
      return String.valueOf(value);
    }
    Path outer = PATH.get();
    Path path = outer == null ? new Path() : outer;
    if (path.depth == MAX_DEPTH || !path.values.add(value)) {
      path.cyclic = true;
      return identity(value);
    }
    path.depth++;
    try {
      PATH.set(path);
      return apart(value);
    } finally {
      path.depth--;
      PATH.set(outer);
      if (!path.cyclic) {
        path.values.remove(value);
      }
    }
  }

  private static String apart(Object value) {
    Transaction transaction = ThreadContexts.running();
    if (transaction == null) {
      return value.toString();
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
