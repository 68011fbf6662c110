package dev.entente.examples.exchange;

import dev.entente.Struct;
import dev.entente.TLong;
import dev.entente.Txn;

/** One account's cash or stock. The two parts change together, so they share a struct. */
@Struct
interface Holding {
  /** The part that a new order may use. */
  long free(Txn tx);

  void setFree(Txn tx, long value);

  /** The part that open orders have set aside. */
  long reserved(Txn tx);

  void setReserved(Txn tx, long value);

  /**
   * The total according to the trades that the clerk has recorded. It is a variable of its own, so
   * that recording a trade does not conflict with the holder's next order.
   */
  TLong recorded();

  static Holding of(long amount) {
    return HoldingStruct.of(amount, /* reserved= */ 0, TLong.of(amount));
  }

  default long total(Txn tx) {
    return free(tx) + reserved(tx);
  }

  /** Sets the amount aside if it is free, and says whether it was. */
  default boolean tryReserve(Txn tx, long amount) {
    if (free(tx) < amount) {
      return false;
    }
    setFree(tx, free(tx) - amount);
    setReserved(tx, reserved(tx) + amount);
    return true;
  }

  /** Frees an amount that was set aside. */
  default void release(Txn tx, long amount) {
    pay(tx, this, amount);
  }

  /** Hands over an amount that was set aside. */
  default void pay(Txn tx, Holding payee, long amount) {
    setReserved(tx, reserved(tx) - amount);
    payee.setFree(tx, payee.free(tx) + amount);
  }
}
