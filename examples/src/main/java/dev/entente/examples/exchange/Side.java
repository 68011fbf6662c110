package dev.entente.examples.exchange;

/** Whether an order buys or sells. */
enum Side {
  BUY,
  SELL;

  Side opposite() {
    return this == BUY ? SELL : BUY;
  }

  /** Whether an order with this limit will trade at this price. */
  boolean accepts(int limit, int price) {
    return this == BUY ? price <= limit : price >= limit;
  }

  /** Returns the holding that an order pays from. */
  Holding funding(Account account) {
    return this == BUY ? account.cash() : account.stock();
  }

  /** Returns how much of its {@link #funding} an order needs. */
  long cost(int price, int quantity) {
    return this == BUY ? (long) price * quantity : quantity;
  }
}
