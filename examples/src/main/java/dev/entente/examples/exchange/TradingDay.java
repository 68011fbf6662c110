package dev.entente.examples.exchange;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.Stm.snapshot;

import dev.entente.TLong;
import dev.entente.Txn;
import dev.entente.examples.workers.Workers;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Runs an exchange until its traders have finished. Meanwhile a clerk records the trades on the
 * tape, and an auditor checks everything in one snapshot after another.
 */
public final class TradingDay {
  private static final long OPENING_STOCK = 2_000;
  private static final long OPENING_CASH = OPENING_STOCK * Trader.FAIR_PRICE;
  private static final Duration AUDIT_PAUSE = Duration.ofMillis(10);

  /**
   * What became of the requests.
   *
   * @param placed those that the account could cover
   * @param open those still in the book at the end
   */
  public record Orders(long placed, long refused, long cancelled, long open) {
    public long filled() {
      return placed - cancelled - open;
    }
  }

  /**
   * What happened.
   *
   * @param volume the shares that changed hands
   * @param cash the amount issued, which no trade may change; likewise {@code stock}
   * @param faults the findings of the last audit; auditing ends with the first that has any
   */
  public record Report(
      Duration time,
      Orders orders,
      long trades,
      long volume,
      long cash,
      long stock,
      long audits,
      List<String> faults) {}

  private final Exchange exchange;
  private final List<Trader> traders;
  private final TLong tradersAtWork;

  // The clerk writes the first two and the auditor the others. They are read once both have ended.
  private long trades;
  private long volume;
  private long audits;
  private List<String> faults = List.of();

  TradingDay(Exchange exchange, int traderCount, long seed) {
    var random = new SplittableRandom(seed);
    this.exchange = exchange;
    traders =
        Stream.generate(() -> new Trader(exchange, random.split())).limit(traderCount).toList();
    tradersAtWork = TLong.of(traderCount);
  }

  /** Opens a new exchange, on which trader threads share out so many requests. */
  public static Report run(int accounts, int traders, long requests, long seed)
      throws InterruptedException {
    var exchange = new Exchange(accounts, OPENING_CASH, OPENING_STOCK);
    return new TradingDay(exchange, traders, seed).work(requests);
  }

  Report work(long requests) throws InterruptedException {
    long start = System.nanoTime();
    try (var workers = new Workers()) {
      workers.start(1, this::auditUntilClosed);
      workers.start(1, this::recordUntilClosed);
      for (int index = 0; index < traders.size(); index++) {
        Trader trader = traders.get(index);
        long share = requests / traders.size() + (index < requests % traders.size() ? 1 : 0);
        workers.start(1, () -> trade(trader, share));
      }
      workers.await();
    }
    Duration time = Duration.ofNanos(System.nanoTime() - start);
    if (faults.isEmpty()) {
      audit();
    }
    return report(time);
  }

  private void trade(Trader trader, long requests) {
    trader.trade(requests);
    atomically(tx -> tradersAtWork.add(tx, -1));
  }

  private void recordUntilClosed() {
    List<Trade> recorded;
    do {
      recorded = atomicallyGet(tx -> tx.orElse(exchange::recordNext, this::noneOnceClosed));
      trades += recorded.size();
      volume += recorded.stream().mapToLong(Trade::quantity).sum();
    } while (!recorded.isEmpty());
  }

  private List<Trade> noneOnceClosed(Txn tx) {
    tx.check(isClosed(tx));
    return List.of();
  }

  private void auditUntilClosed() {
    do {
      audit();
    } while (faults.isEmpty() && atomicallyGet(this::isOpenAfterPause));
  }

  private boolean isOpenAfterPause(Txn tx) {
    if (isClosed(tx)) {
      return false;
    }
    tx.retryFor(AUDIT_PAUSE);
    return true;
  }

  private boolean isClosed(Txn tx) {
    return tradersAtWork.get(tx) == 0;
  }

  private void audit() {
    faults = snapshot(tx -> Audit.faults(tx, exchange));
    audits++;
  }

  private Report report(Duration time) {
    var orders =
        new Orders(
            traders.stream().mapToLong(Trader::placed).sum(),
            traders.stream().mapToLong(Trader::refused).sum(),
            traders.stream().mapToLong(Trader::cancelled).sum(),
            snapshot(exchange::openOrders).size());
    return new Report(
        time,
        orders,
        trades,
        volume,
        exchange.issuedCash(),
        exchange.issuedStock(),
        audits,
        faults);
  }
}
