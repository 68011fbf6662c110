package dev.entente.engine.run;

import dev.entente.engine.kernel.Participant;
import dev.entente.engine.support.Throwables;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The actions that an attempt has registered for its end. */
final class Hooks implements Participant {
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

  @Override
  public int position() {
    return hooks.size();
  }

  /** Drops the later hooks, except that rollback actions become due if the block was observed. */
  @Override
  public void undoTo(int index, boolean observed) {
    List<Hook> undone = hooks.subList(index, hooks.size());
    undone.removeIf(hook -> !observed || hook.when == When.COMMIT);
    undone.replaceAll(hook -> new Hook(hook.action, When.ALWAYS));
  }

  /**
   * Runs the rollback actions that are due, newest first, and then the commit actions in order. All
   * of them run even if some throw.
   *
   * @return the failure so far, or else the first of the actions' exceptions, with the others
   *     suppressed
   */
  @Nullable Throwable run(boolean committed, @Nullable Throwable failure) {
    Throwable first = failure;
    for (int i = hooks.size() - 1; i >= 0; i--) {
      Hook hook = hooks.get(i);
      if (hook.when == When.ALWAYS || (hook.when == When.ROLLBACK && !committed)) {
        first = Throwables.runCollecting(hook.action, first);
      }
    }
    for (Hook hook : hooks) {
      if (hook.when == When.COMMIT && committed) {
        first = Throwables.runCollecting(hook.action, first);
      }
    }
    return first;
  }
}
