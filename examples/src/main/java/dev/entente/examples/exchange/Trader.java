package dev.entente.examples.exchange;

import static dev.entente.Stm.atomicallyGet;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;

/** Places random orders for any account, and cancels those that have waited too long. */
final class Trader {
  static final int FAIR_PRICE = 1_000;

  /** How much worse than the fair price a trader will go. Such limits are the ones that cross. */
  private static final int MAX_CONCESSION = 10;

  private static final int MAX_BARGAIN = 20;
  private static final int MAX_QUANTITY = 100;

  /** An order is cancelled once its trader has left so many newer ones in the book. */
  private static final int PATIENCE = 200;

  private final Exchange exchange;
  private final SplittableRandom random;
  private final Queue<Order> waiting = new ArrayDeque<>();
  private long placed;
  private long refused;
  private long cancelled;

  Trader(Exchange exchange, SplittableRandom random) {
    this.exchange = exchange;
    this.random = random;
  }

  /** Makes so many requests, unless the thread is interrupted. */
  void trade(long requests) {
    for (long made = 0; made < requests && !Thread.currentThread().isInterrupted(); made++) {
      place(nextRequest());
      if (waiting.size() > PATIENCE) {
        cancel(waiting.remove());
      }
    }
  }

  private Request nextRequest() {
    List<Account> accounts = exchange.accounts();
    Account account = accounts.get(random.nextInt(accounts.size()));
    Side side = random.nextBoolean() ? Side.BUY : Side.SELL;
    int concession = random.nextInt(-MAX_BARGAIN, MAX_CONCESSION + 1);
    int limit = side == Side.BUY ? FAIR_PRICE + concession : FAIR_PRICE - concession;
    return new Request(account, side, limit, random.nextInt(MAX_QUANTITY) + 1);
  }

  private void place(Request request) {
    Placement placement = atomicallyGet(tx -> exchange.place(tx, request));
    if (placement.isRefused()) {
      refused++;
    } else {
      placed++;
    }
    if (placement.rest() != null) {
      waiting.add(placement.rest());
    }
  }

  private void cancel(Order order) {
    if (atomicallyGet(tx -> exchange.cancel(tx, order)) > 0) {
      cancelled++;
    }
  }

  long placed() {
    return placed;
  }

  long refused() {
    return refused;
  }

  long cancelled() {
    return cancelled;
  }
}
