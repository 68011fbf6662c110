package cases;

import dev.entente.*;

class Catching {
  TLong counter;

  void reported(Txn tx) {
    try {
      counter.get(tx);
    } catch (Throwable swallowed) { // TxnCatch
    }
    try {
      counter.get(tx);
    } catch (RuntimeException | Error swallowed) { // TxnCatch
    }
  }

  void allowed(Txn tx) {
    try {
      counter.get(tx);
    } catch (Exception | AssertionError narrow) {
    }
    try {
      counter.get(tx);
    } catch (Throwable failure) {
      throw failure;
    }
    try {
      counter.get(tx);
    } catch (Throwable failure) {
      com.google.common.base.Throwables.throwIfUnchecked(failure);
    }
    try {
      counter.get(tx);
    } catch (Error error) {
      throw error;
    } catch (Throwable rest) {
    }
  }

  void outsideABody() {
    try {
      Stm.atomically(counter::get);
    } catch (Throwable failure) {
    }
  }
}
