package dev.entente.examples.exchange;

import dev.entente.Txn;
import java.util.List;

/** Shares that change hands. */
record Trade(Account buyer, Account seller, int price, int quantity) {
  /** A change to the total of one holding. */
  record Posting(Holding holding, long amount) {}

  long value() {
    return (long) price * quantity;
  }

  /** Moves the cash and the stock, which both parties have set aside. */
  void settle(Txn tx) {
    buyer.cash().pay(tx, seller.cash(), value());
    seller.stock().pay(tx, buyer.stock(), quantity);
  }

  /** Says what settling should have done, for the clerk and the auditor. */
  List<Posting> postings() {
    return List.of(
        new Posting(buyer.cash(), -value()),
        new Posting(seller.cash(), value()),
        new Posting(seller.stock(), -quantity),
        new Posting(buyer.stock(), quantity));
  }
}
