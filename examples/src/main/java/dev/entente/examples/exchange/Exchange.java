package dev.entente.examples.exchange;

import dev.entente.Txn;
import dev.entente.collection.TQueue;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Accounts and an order book. Every operation composes into its caller's transaction. */
final class Exchange {
  static final int TAPE_CAPACITY = 1_024;

  private final List<Account> accounts;
  private final long issuedCash;
  private final long issuedStock;
  private final BookSide bids = new BookSide(Side.BUY);
  private final BookSide asks = new BookSide(Side.SELL);

  /** Trades that are settled but not recorded. One request's are one item, so they always fit. */
  private final TQueue<List<Trade>> tape = TQueue.bounded(TAPE_CAPACITY);

  /** Opens accounts that each hold so much cash and stock. */
  Exchange(int accountCount, long cash, long stock) {
    accounts =
        IntStream.range(0, accountCount)
            .mapToObj(number -> new Account(number, Holding.of(cash), Holding.of(stock)))
            .toList();
    issuedCash = Math.multiplyExact(cash, accountCount);
    issuedStock = Math.multiplyExact(stock, accountCount);
  }

  /**
   * Reserves what the request may cost, trades with the best orders while their prices suit it, and
   * leaves the rest in the book. A request that trades waits while the tape is full.
   */
  Placement place(Txn tx, Request request) {
    if (!request.funding().tryReserve(tx, request.cost(request.quantity()))) {
      return Placement.REFUSED;
    }
    List<Trade> trades = new ArrayList<>();
    int wanted = request.quantity();
    while (wanted > 0) {
      Order best = book(request.side().opposite()).best(tx);
      if (best == null || !request.side().accepts(request.limit(), best.price())) {
        break;
      }
      int shares = Math.min(wanted, best.remaining(tx));
      trades.add(match(tx, request, best, shares));
      wanted -= shares;
    }
    Order rest = wanted == 0 ? null : book(request.side()).add(tx, request, wanted);
    var placement = new Placement(trades, rest);
    if (!trades.isEmpty()) {
      tape.put(tx, placement.trades());
    }
    return placement;
  }

  /** Trades at the waiting order's price, and frees whatever that saves the newcomer. */
  private Trade match(Txn tx, Request request, Order order, int shares) {
    Account newcomer = request.account();
    Account waiter = order.request().account();
    Trade trade =
        request.side() == Side.BUY
            ? new Trade(newcomer, waiter, order.price(), shares)
            : new Trade(waiter, newcomer, order.price(), shares);
    trade.settle(tx);
    request
        .funding()
        .release(tx, request.cost(shares) - request.side().cost(trade.price(), shares));
    book(order.request().side()).reduce(tx, order, shares);
    return trade;
  }

  /** Withdraws what is left of an order, and returns how many shares that was, perhaps none. */
  int cancel(Txn tx, Order order) {
    int shares = order.remaining(tx);
    if (shares > 0) {
      Request request = order.request();
      book(request.side()).reduce(tx, order, shares);
      request.funding().release(tx, request.cost(shares));
    }
    return shares;
  }

  /** Waits for the oldest request's trades on the tape, and records and returns them. */
  List<Trade> recordNext(Txn tx) {
    List<Trade> trades = tape.take(tx);
    for (Trade trade : trades) {
      for (Trade.Posting posting : trade.postings()) {
        posting.holding().recorded().add(tx, posting.amount());
      }
    }
    return trades;
  }

  List<Trade> unrecordedTrades(Txn tx) {
    return tape.toList(tx).stream().flatMap(List::stream).toList();
  }

  /** Returns the bids and then the asks, each in the order in which they would trade. */
  List<Order> openOrders(Txn tx) {
    return Stream.concat(bids.toList(tx).stream(), asks.toList(tx).stream()).toList();
  }

  BookSide book(Side side) {
    return side == Side.BUY ? bids : asks;
  }

  List<Account> accounts() {
    return accounts;
  }

  long issuedCash() {
    return issuedCash;
  }

  long issuedStock() {
    return issuedStock;
  }
}
