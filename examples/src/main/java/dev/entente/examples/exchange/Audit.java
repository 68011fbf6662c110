package dev.entente.examples.exchange;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summingLong;

import dev.entente.Txn;
import dev.entente.examples.exchange.Trade.Posting;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Checks the accounts, the book, the tape and the clerk's record against each other. */
final class Audit {
  private final Exchange exchange;
  private final Map<Holding, Long> needed;
  private final Map<Holding, Long> unrecorded;

  private Audit(Txn tx, Exchange exchange) {
    this.exchange = exchange;
    needed =
        exchange.openOrders(tx).stream()
            .collect(
                groupingBy(
                    order -> order.request().funding(),
                    summingLong(order -> order.request().cost(order.remaining(tx)))));
    unrecorded =
        exchange.unrecordedTrades(tx).stream()
            .flatMap(trade -> trade.postings().stream())
            .collect(groupingBy(Posting::holding, summingLong(Posting::amount)));
  }

  /** Describes all that is wrong. It reads everything, so it is best run in a snapshot. */
  static List<String> faults(Txn tx, Exchange exchange) {
    var audit = new Audit(tx, exchange);
    List<String> faults = new ArrayList<>();
    faults.addAll(audit.checkAsset(tx, "cash", Account::cash, exchange.issuedCash()));
    faults.addAll(audit.checkAsset(tx, "stock", Account::stock, exchange.issuedStock()));
    faults.addAll(audit.checkSpread(tx));
    return List.copyOf(faults);
  }

  private List<String> checkAsset(
      Txn tx, String name, Function<Account, Holding> asset, long issued) {
    List<String> faults = new ArrayList<>();
    long total = exchange.accounts().stream().map(asset).mapToLong(held -> held.total(tx)).sum();
    if (total != issued) {
      faults.add("the " + name + " adds up to " + total + ", but " + issued + " was issued");
    }
    for (Account account : exchange.accounts()) {
      String owned = "account " + account.number() + "'s " + name;
      faults.addAll(checkHolding(tx, owned, asset.apply(account)));
    }
    return faults;
  }

  private List<String> checkHolding(Txn tx, String name, Holding holding) {
    List<String> faults = new ArrayList<>();
    if (holding.free(tx) < 0) {
      faults.add(name + " is overdrawn by " + -holding.free(tx));
    }
    long need = needed.getOrDefault(holding, 0L);
    if (holding.reserved(tx) != need) {
      faults.add(name + " has " + holding.reserved(tx) + " reserved, but its orders need " + need);
    }
    long traded = holding.recorded().get(tx) + unrecorded.getOrDefault(holding, 0L);
    if (holding.total(tx) != traded) {
      faults.add(name + " is " + holding.total(tx) + ", but its trades leave " + traded);
    }
    return faults;
  }

  private List<String> checkSpread(Txn tx) {
    Order bid = exchange.book(Side.BUY).best(tx);
    Order ask = exchange.book(Side.SELL).best(tx);
    if (bid != null && ask != null && bid.price() >= ask.price()) {
      return List.of("a bid at " + bid.price() + " has not traded with an ask at " + ask.price());
    }
    return List.of();
  }
}
