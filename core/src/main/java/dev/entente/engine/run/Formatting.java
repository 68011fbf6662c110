package dev.entente.engine.run;

import dev.entente.engine.diagnostics.Display;
import dev.entente.engine.kernel.Transaction;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Calls the application's {@code toString}, without joining or disturbing a transaction. */
public final class Formatting {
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

  private Formatting() {}

  /**
   * Calls the value's {@code toString}, unless that would never end or would join a transaction.
   */
  public static String full(@Nullable Object value) {
    if (value == null || Display.isPlainValue(value)) {
      return String.valueOf(value);
    }
    Path outer = PATH.get();
    Path path = outer == null ? new Path() : outer;
    if (path.depth == MAX_DEPTH || !path.values.add(value)) {
      path.cyclic = true;
      return Display.identity(value);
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
    Transaction transaction = ThreadContexts.runningTransaction();
    if (transaction == null) {
      return value.toString();
    }
    Thread user = transaction.suspend();
    try {
      return value.toString();
    } catch (IllegalStateException refusedToJoin) {
      return Display.identity(value);
    } finally {
      transaction.user = user;
    }
  }
}
