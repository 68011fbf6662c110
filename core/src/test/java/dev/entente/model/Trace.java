package dev.entente.model;

import java.util.ArrayList;
import java.util.List;

/** Everything that a program can observe, other than the variables' final values. */
record Trace(List<Object> seen, List<Integer> commitActions, List<Integer> rollbackActions) {
  Trace() {
    this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }

  void clear() {
    seen.clear();
    commitActions.clear();
    rollbackActions.clear();
  }
}
