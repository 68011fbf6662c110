package dev.entente.model;

import dev.entente.support.Cell;
import java.util.List;

/** One run of a program's body on the real engine. */
record Execution(List<Cell> cells, Trace trace) {
  Cell cell(int index) {
    return cells.get(index);
  }

  void see(Object observation) {
    trace.seen().add(observation);
  }
}
