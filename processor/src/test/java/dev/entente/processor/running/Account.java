package dev.entente.processor.running;

import dev.entente.Struct;
import dev.entente.Txn;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;

@Struct
@NullMarked
interface Account {
  String owner();

  long balance(Txn tx);

  void setBalance(Txn tx, long value);

  @Nullable Object note(Txn tx);

  void setNote(Txn tx, @Nullable Object value);

  static Account open(long balance) {
    return AccountStruct.of("Ann", balance, null);
  }

  default void withdraw(Txn tx, long amount) {
    tx.check(balance(tx) >= amount);
    setBalance(tx, balance(tx) - amount);
  }
}
