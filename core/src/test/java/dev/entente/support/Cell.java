package dev.entente.support;

import static dev.entente.Stm.atomically;

import dev.entente.Txn;

/** One transactional number, whichever {@link Kind} of variable holds it. */
public interface Cell {
  long get(Txn tx);

  void set(Txn tx, long value);

  long peek();

  default void add(Txn tx, long delta) {
    set(tx, get(tx) + delta);
  }

  /** Sets the value in a transaction of its own. */
  default void commit(long value) {
    atomically(tx -> set(tx, value));
  }

  /** Returns the library's object behind this cell. */
  Object variable();
}
