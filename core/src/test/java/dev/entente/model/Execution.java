package dev.entente.model;

import dev.entente.TArray;
import dev.entente.TLong;
import dev.entente.TLongArray;
import dev.entente.TVar;
import dev.entente.Txn;
import dev.entente.TxnLocal;
import dev.entente.support.Cell;
import dev.entente.support.Kind;
import dev.entente.support.Scalar;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** One run of a program's body on the real engine. */
record Execution(List<Cell> cells, Trace trace, List<Object> seen, AtomicInteger replays) {
  /** All programs share these, so a value that outlived its attempt would show. */
  private static final List<TxnLocal<Long>> LOCALS =
      Stream.generate(() -> TxnLocal.of(0L)).limit(Model.LOCAL_COUNT).toList();

  Execution(List<Cell> cells, Trace trace, AtomicInteger replays) {
    this(cells, trace, trace.seen(), replays);
  }

  Cell cell(int index) {
    return cells.get(index);
  }

  Scalar scalar(int index) {
    return (Scalar) cells.get(index);
  }

  TxnLocal<Long> local(int index) {
    return LOCALS.get(index);
  }

  // Every cell holds a Long, and the cells are in the order of their kinds.
  @SuppressWarnings({"unchecked", "EnumOrdinal"})
  long getAndSet(Txn tx, int index, long value) {
    int perKind = cells.size() / Kind.values().length;
    Object variable = cell(index).variable();
    return switch (Kind.values()[index / perKind]) {
      case VAR -> ((TVar<Long>) variable).getAndSet(tx, value);
      case LONG -> ((TLong) variable).getAndSet(tx, value);
      case ARRAY -> ((TArray<Long>) variable).getAndSet(tx, index % perKind, value);
      case LONG_ARRAY -> ((TLongArray) variable).getAndSet(tx, index % perKind, value);
      case STRUCT -> {
        long old = cell(index).get(tx);
        cell(index).set(tx, value);
        yield old;
      }
    };
  }

  /** Returns the same execution, but with a list of its own for what it sees. */
  Execution apart() {
    return new Execution(cells, trace, new ArrayList<>(), replays);
  }

  /** Returns the execution of the outermost body. */
  Execution outermost() {
    return new Execution(cells, trace, replays);
  }

  void see(Object observation) {
    seen.add(observation);
  }
}
