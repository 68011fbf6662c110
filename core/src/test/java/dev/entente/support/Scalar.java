package dev.entente.support;

import dev.entente.Deferred;
import dev.entente.Txn;
import java.util.function.LongPredicate;
import java.util.function.UnaryOperator;

/** A cell that is a variable of its own, and so has predicates and deferred reads. */
public interface Scalar extends Cell {
  boolean test(Txn tx, LongPredicate predicate);

  Deferred<Long> defer(Txn tx);

  void setDeferred(Txn tx, Deferred<Long> value);

  default void updateDeferred(Txn tx, UnaryOperator<Long> function) {
    setDeferred(tx, defer(tx).map(function));
  }
}
