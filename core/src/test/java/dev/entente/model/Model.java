package dev.entente.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;

/** The specification: plain values, and a full copy of them for every block that may be undone. */
final class Model {
  static final int LOCAL_COUNT = 2;

  private final long[] committed;
  private final List<Step> lastActions = new ArrayList<>();
  private final List<Hook> hooks = new ArrayList<>();
  private final Trace trace = new Trace();
  private long[] values;
  private long[] locals = new long[LOCAL_COUNT];
  private BitSet written = new BitSet();

  private record Hook(int id, boolean onRollback, boolean undone) {}

  Model(long[] committed) {
    this.committed = committed.clone();
    this.values = committed.clone();
  }

  /** Returns the values as the program sees them now. */
  long[] values() {
    return values;
  }

  void write(int cell, long value) {
    values[cell] = value;
    written.set(cell);
  }

  /** Whether the cell has a write that has not been undone. */
  boolean isWritten(int cell) {
    return written.get(cell);
  }

  /** Returns the values of the transaction-local variables, for a step to read or write. */
  long[] locals() {
    return locals;
  }

  void addLastAction(Step action) {
    lastActions.add(action);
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

  /** Runs an outermost body, then its last actions, and then checks the rules. */
  Ending transaction(Step body, List<Rule> rules) {
    return undoable(
        () -> {
          Ending ending = body.simulate(this);
          for (int i = 0; ending == Ending.NORMAL && i < lastActions.size(); i++) {
            ending = lastActions.get(i).simulate(this);
          }
          boolean broken = rules.stream().anyMatch(rule -> !rule.holds(values));
          return ending == Ending.NORMAL && broken ? Ending.REFUSED : ending;
        });
  }

  /** Runs a block, and undoes it unless it ends normally. */
  Ending block(Step body) {
    return undoable(() -> body.simulate(this));
  }

  private Ending undoable(Supplier<Ending> work) {
    long[] saved = values.clone();
    long[] savedLocals = locals.clone();
    BitSet savedWritten = (BitSet) written.clone();
    int firstAction = lastActions.size();
    int firstHook = hooks.size();
    Ending ending = work.get();
    if (ending != Ending.NORMAL) {
      values = saved;
      locals = savedLocals;
      written = savedWritten;
      lastActions.subList(firstAction, lastActions.size()).clear();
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
