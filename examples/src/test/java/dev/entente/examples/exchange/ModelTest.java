package dev.entente.examples.exchange;

import static dev.entente.Stm.atomicallyGet;
import static dev.entente.Stm.snapshot;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.TLong;
import dev.entente.Txn;
import dev.entente.examples.workers.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each transaction draws a ticket. Replayed by ticket, the model must give the same answers. */
class ModelTest {
  private static final int ACCOUNTS = 5;
  private static final long CASH = 20_000;
  private static final long STOCK = 200;

  /** Few enough that the tape cannot fill, since a trade needs two requests. */
  private static final int STEPS = 2 * Exchange.TAPE_CAPACITY;

  private record Ticketed<T>(int ticket, T result) {}

  private final Exchange exchange = new Exchange(ACCOUNTS, CASH, STOCK);
  private final TLong tickets = TLong.of(0);
  private final Map<Integer, Consumer<Model>> history = new ConcurrentSkipListMap<>();

  @ParameterizedTest
  @CsvSource({"1, 1", "1, 2", "4, 3", "4, 4"})
  void theExchangeAgreesWithASequentialModel(int threads, long seed) throws InterruptedException {
    var seeds = new SplittableRandom(seed);
    try (var workers = new Workers()) {
      for (int thread = 0; thread < threads; thread++) {
        SplittableRandom random = seeds.split();
        workers.start(1, () -> act(random, STEPS / threads));
      }
      workers.await();
    }

    var model = new Model(ACCOUNTS, CASH, STOCK);
    assertThat(history).hasSize(STEPS);
    history.values().forEach(step -> step.accept(model));
    for (Account account : exchange.accounts()) {
      assertThat(snapshot(account.cash()::total)).isEqualTo(model.cash[account.number()]);
      assertThat(snapshot(account.stock()::total)).isEqualTo(model.stock[account.number()]);
    }
    assertThat(snapshot(exchange::openOrders)).hasSize(model.openOrders());
    assertThat(snapshot(exchange::unrecordedTrades)).isNotEmpty();
    List<String> faults = snapshot(tx -> Audit.faults(tx, exchange));
    assertThat(faults).isEmpty();
  }

  private void act(SplittableRandom random, int steps) {
    List<Ticketed<Order>> orders = new ArrayList<>();
    for (int step = 0; step < steps; step++) {
      if (!orders.isEmpty() && random.nextInt(3) == 0) {
        cancel(orders.get(random.nextInt(orders.size())));
      } else {
        Account account = exchange.accounts().get(random.nextInt(ACCOUNTS));
        Side side = random.nextBoolean() ? Side.BUY : Side.SELL;
        place(new Request(account, side, random.nextInt(95, 105), random.nextInt(1, 20)), orders);
      }
    }
  }

  private void place(Request request, List<Ticketed<Order>> orders) {
    Ticketed<Placement> placed = atomicallyGet(tx -> ticketed(tx, exchange.place(tx, request)));
    Placement placement = placed.result();
    List<Trade> trades = placement.isRefused() ? null : placement.trades();
    history.put(
        placed.ticket(),
        model -> assertThat(trades).isEqualTo(model.place(placed.ticket(), request)));
    if (placement.rest() != null) {
      orders.add(new Ticketed<>(placed.ticket(), placement.rest()));
    }
  }

  private void cancel(Ticketed<Order> order) {
    Ticketed<Integer> shares =
        atomicallyGet(tx -> ticketed(tx, exchange.cancel(tx, order.result())));
    history.put(
        shares.ticket(),
        model -> assertThat(shares.result()).isEqualTo(model.cancel(order.ticket())));
  }

  private <T> Ticketed<T> ticketed(Txn tx, T result) {
    tickets.add(tx, 1);
    return new Ticketed<>((int) tickets.get(tx), result);
  }
}
