package dev.entente.examples.exchange;

import dev.entente.Struct;
import dev.entente.Txn;

/** The part of a request that found no match, and waits in the book. */
@Struct
interface Order {
  Request request();

  /** Greater than that of every open order that came earlier at the same price. */
  long rank();

  /** The shares yet to trade: zero once the order is filled or cancelled. */
  int remaining(Txn tx);

  void setRemaining(Txn tx, int value);

  default int price() {
    return request().limit();
  }
}
