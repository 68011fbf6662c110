package dev.entente.examples.exchange;

/** An offer to buy or sell so many shares, at the limit price or better. */
record Request(Account account, Side side, int limit, int quantity) {
  Request {
    if (limit < 1 || quantity < 1) {
      throw new IllegalArgumentException(
          "The quantity and the limit must be positive, not " + quantity + " at " + limit);
    }
  }

  Holding funding() {
    return side.funding(account);
  }

  /** Returns what must be set aside for so many of its shares. */
  long cost(int shares) {
    return side.cost(limit, shares);
  }
}
