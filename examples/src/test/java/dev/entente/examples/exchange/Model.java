package dev.entente.examples.exchange;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A sequential exchange that keeps only totals and a list of orders by arrival, and scans it. */
final class Model {
  private static final class Waiting {
    final int ticket;
    final Request request;
    int shares;

    Waiting(int ticket, Request request) {
      this.ticket = ticket;
      this.request = request;
      this.shares = request.quantity();
    }
  }

  final long[] cash;
  final long[] stock;
  private final List<Waiting> book = new ArrayList<>();

  Model(int accounts, long openingCash, long openingStock) {
    cash = new long[accounts];
    stock = new long[accounts];
    Arrays.fill(cash, openingCash);
    Arrays.fill(stock, openingStock);
  }

  /** Returns the trades, or null if the request is refused. */
  List<Trade> place(int ticket, Request request) {
    var incoming = new Waiting(ticket, request);
    book.add(incoming);
    if (!isCovered(request.account())) {
      book.remove(incoming);
      return null;
    }
    List<Trade> trades = new ArrayList<>();
    for (Waiting best = bestFor(incoming); best != null; best = bestFor(incoming)) {
      trades.add(trade(incoming, best));
    }
    book.removeIf(order -> order.shares == 0);
    return trades;
  }

  int cancel(int ticket) {
    int shares =
        book.stream().filter(order -> order.ticket == ticket).mapToInt(order -> order.shares).sum();
    book.removeIf(order -> order.ticket == ticket);
    return shares;
  }

  int openOrders() {
    return book.size();
  }

  private boolean isCovered(Account account) {
    long cashLeft = cash[account.number()];
    long stockLeft = stock[account.number()];
    for (Waiting order : book) {
      if (order.request.account().equals(account)) {
        cashLeft -= buys(order) ? (long) order.shares * order.request.limit() : 0;
        stockLeft -= buys(order) ? 0 : order.shares;
      }
    }
    return cashLeft >= 0 && stockLeft >= 0;
  }

  private Waiting bestFor(Waiting incoming) {
    Waiting best = null;
    int bestGain = -1;
    for (Waiting order : book) {
      int gain = (incoming.request.limit() - order.request.limit()) * (buys(incoming) ? 1 : -1);
      if (buys(order) != buys(incoming) && order.shares > 0 && gain > bestGain) {
        best = order;
        bestGain = gain;
      }
    }
    return incoming.shares == 0 ? null : best;
  }

  private Trade trade(Waiting incoming, Waiting best) {
    Account buyer = (buys(incoming) ? incoming : best).request.account();
    Account seller = (buys(incoming) ? best : incoming).request.account();
    int price = best.request.limit();
    int shares = Math.min(incoming.shares, best.shares);
    incoming.shares -= shares;
    best.shares -= shares;
    cash[buyer.number()] -= (long) price * shares;
    cash[seller.number()] += (long) price * shares;
    stock[buyer.number()] += shares;
    stock[seller.number()] -= shares;
    return new Trade(buyer, seller, price, shares);
  }

  private static boolean buys(Waiting order) {
    return order.request.side() == Side.BUY;
  }
}
