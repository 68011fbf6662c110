package dev.entente.model;

import dev.entente.support.Cell;
import dev.entente.support.Scalar;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** One run of a program's body on the real engine. */
record Execution(List<Cell> cells, Trace trace, AtomicInteger replays) {
  Cell cell(int index) {
    return cells.get(index);
  }

  Scalar scalar(int index) {
    return (Scalar) cells.get(index);
  }

  /** Returns the same execution, but with a list of its own for what it sees. */
  Execution apart() {
    Trace apart = new Trace(new ArrayList<>(), trace.commitActions(), trace.rollbackActions());
    return new Execution(cells, apart, replays);
  }

  void see(Object observation) {
    trace.seen().add(observation);
  }
}
