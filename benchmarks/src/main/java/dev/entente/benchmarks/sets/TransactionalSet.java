package dev.entente.benchmarks.sets;

import dev.entente.Stm;
import dev.entente.Txn;
import java.util.List;

/** A set whose operations compose. One that changes nothing writes nothing. */
abstract class TransactionalSet implements IntSet {
  abstract boolean contains(Txn tx, int key);

  @Override
  public final boolean contains(int key) {
    return Stm.atomicallyGet(tx -> contains(tx, key));
  }

  abstract boolean add(Txn tx, int key);

  @Override
  public final boolean add(int key) {
    return Stm.atomicallyGet(tx -> add(tx, key));
  }

  abstract boolean remove(Txn tx, int key);

  @Override
  public final boolean remove(int key) {
    return Stm.atomicallyGet(tx -> remove(tx, key));
  }

  abstract List<Integer> audit(Txn tx);

  @Override
  public final List<Integer> audit() {
    return Stm.atomicallyGet(tx -> audit(tx));
  }
}
