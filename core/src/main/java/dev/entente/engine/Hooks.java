package dev.entente.engine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The actions that an attempt has registered for its end. */
final class Hooks {
  private enum When {
    COMMIT,
    ROLLBACK,
    /** A rollback action of a block that has been undone already. */
    ALWAYS
  }

  private record Hook(Runnable action, When when) {}

  private final List<Hook> hooks = new ArrayList<>();

  void add(Runnable action, boolean onCommit) {
    hooks.add(new Hook(action, onCommit ? When.COMMIT : When.ROLLBACK));
  }

  int size() {
    return hooks.size();
  }

  /** Drops the later hooks, except that rollback actions become due if {@code compensate}. */
  void undoFrom(int index, boolean compensate) {
    List<Hook> undone = hooks.subList(index, hooks.size());
    undone.removeIf(hook -> !compensate || hook.when == When.COMMIT);
    undone.replaceAll(hook -> new Hook(hook.action, When.ALWAYS));
  }

  /**
   * Runs the rollback actions that are due, newest first, and then the commit actions in order. All
   * of them run even if some throw.
   *
   * @param failure the exception on its way to the caller, to which the actions' own are added; if
   *     there is none, the first of theirs is thrown
   */
  void run(boolean committed, @Nullable Throwable failure) {
    Throwable first = failure;
    for (int i = hooks.size() - 1; i >= 0; i--) {
      Hook hook = hooks.get(i);
      if (hook.when == When.ALWAYS || (hook.when == When.ROLLBACK && !committed)) {
        first = run(hook.action, first);
      }
    }
    for (Hook hook : hooks) {
      if (hook.when == When.COMMIT && committed) {
        first = run(hook.action, first);
      }
    }
    if (first != null && failure == null) {
      throw Throwables.<RuntimeException>rethrow(first);
    }
  }

  private static @Nullable Throwable run(Runnable action, @Nullable Throwable first) {
    try {
      action.run();
    } catch (Throwable thrown) {
      if (first == null) {
        return thrown;
      }
      if (thrown != first) {
        first.addSuppressed(thrown);
      }
    }
    return first;
  }
}
