package dev.entente.model;

import java.util.ArrayList;
import java.util.List;

/** The specification: plain values, and a full copy of them for every block that may be undone. */
final class Model {
  private final long[] committed;
  private final List<Hook> hooks = new ArrayList<>();
  private final Trace trace = new Trace();
  private long[] values;

  private record Hook(int id, boolean onRollback, boolean undone) {}

  Model(long[] committed) {
    this.committed = committed.clone();
    this.values = committed.clone();
  }

  /** Returns the values as the program sees them now, for a step to read or write. */
  long[] values() {
    return values;
  }

  long committed(int cell) {
    return committed[cell];
  }

  void see(Object observation) {
    trace.seen().add(observation);
  }

  void addHook(int id) {
    hooks.add(new Hook(id, true, false));
  }

  void addCommitHook(int id) {
    hooks.add(new Hook(id, false, false));
  }

  /** Runs a block whose observations are its result, and so are lost unless it returns. */
  Ending blockWithResult(Step body) {
    int firstSeen = trace.seen().size();
    Ending ending = block(body);
    if (ending != Ending.NORMAL) {
      trace.seen().subList(firstSeen, trace.seen().size()).clear();
    }
    return ending;
  }

  /** Runs a block, and undoes it unless it ends normally. */
  Ending block(Step body) {
    long[] saved = values.clone();
    int firstHook = hooks.size();
    Ending ending = body.simulate(this);
    if (ending != Ending.NORMAL) {
      values = saved;
      hooks
          .subList(firstHook, hooks.size())
          .replaceAll(hook -> new Hook(hook.id(), hook.onRollback(), true));
    }
    return ending;
  }

  /** Ends the transaction, and returns what it should have observed. */
  Trace finish() {
    for (Hook hook : hooks) {
      if (!hook.undone()) {
        trace.commitActions().add(hook.id());
      } else if (hook.onRollback()) {
        trace.rollbackActions().add(0, hook.id());
      }
    }
    return trace;
  }
}
