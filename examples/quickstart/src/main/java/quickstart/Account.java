package quickstart;

import dev.entente.Struct;
import dev.entente.Txn;

/** A bank account. The processor generates {@code AccountStruct} from this interface. */
@Struct
interface Account {
  String owner();

  long balance(Txn tx);

  void setBalance(Txn tx, long value);

  default void deposit(Txn tx, long amount) {
    setBalance(tx, balance(tx) + amount);
  }

  /** Waits until the account holds enough. */
  default void withdraw(Txn tx, long amount) {
    tx.check(balance(tx) >= amount);
    deposit(tx, -amount);
  }
}
