package dev.entente.examples.docs;

import dev.entente.Struct;
import dev.entente.Txn;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;

// sample
@Struct
@NullMarked
interface Account {
  String owner();

  long balance(Txn tx);

  void setBalance(Txn tx, long value);

  @Nullable Account next(Txn tx);

  void setNext(Txn tx, @Nullable Account value);

  default void withdraw(Txn tx, long amount) {
    tx.check(balance(tx) >= amount);
    setBalance(tx, balance(tx) - amount);
  }
}
// end sample
