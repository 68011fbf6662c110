package dev.entente.examples.exchange;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.Stm.snapshot;
import static dev.entente.examples.exchange.Side.BUY;
import static dev.entente.examples.exchange.Side.SELL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class ExchangeTest {
  private final Exchange exchange = new Exchange(3, 10_000, 2_000);
  private final Account ann = exchange.accounts().get(0);
  private final Account bob = exchange.accounts().get(1);
  private final Account cat = exchange.accounts().get(2);

  @Test
  void theBestPriceTradesFirstAndThenTheEarliestOrder() {
    place(ann, SELL, 11, 5);
    Order last = place(bob, SELL, 11, 5).rest();
    place(bob, SELL, 10, 5);

    assertThat(place(cat, BUY, 12, 12).trades())
        .containsExactly(
            new Trade(cat, bob, 10, 5), new Trade(cat, ann, 11, 5), new Trade(cat, bob, 11, 2));
    assertThat(snapshot(last::remaining)).isEqualTo(3);
    assertThat(snapshot(cat.cash()::free)).isEqualTo(10_000 - 50 - 77);
    assertThat(faults()).isEmpty();
  }

  @Test
  void whatAnOrderReservesCannotBeUsedAgainUntilItIsCancelled() {
    Order bid = place(ann, BUY, 100, 100).rest();
    Order ask = place(ann, SELL, 200, 2_000).rest();
    assertThat(place(ann, BUY, 1, 1).isRefused()).isTrue();
    assertThat(place(ann, SELL, 200, 1).isRefused()).isTrue();

    assertThat(cancel(bid)).isEqualTo(100);
    assertThat(cancel(ask)).isEqualTo(2_000);
    assertThat(snapshot(ann.cash()::free)).isEqualTo(10_000);
    assertThat(snapshot(ann.stock()::free)).isEqualTo(2_000);
  }

  @Test
  void cancellingAgainSparesTheOrderThatTookThePlace() {
    Order first = place(ann, BUY, 10, 1).rest();
    cancel(first);
    Order second = place(bob, BUY, 10, 1).rest();

    assertThat(cancel(first)).isZero();
    assertThat(snapshot(exchange::openOrders)).containsExactly(second);
  }

  @Test
  void oneRequestMayMakeMoreTradesThanTheTapeHasPlaces() {
    int orders = Exchange.TAPE_CAPACITY + 1;
    for (int order = 0; order < orders; order++) {
      place(ann, SELL, 1, 1);
    }
    assertThat(place(bob, BUY, 1, orders).trades()).hasSize(orders);
  }

  @Test
  void aTradeWaitsForTheClerkWhileTheTapeIsFull() {
    place(ann, SELL, 1, Exchange.TAPE_CAPACITY + 1);
    var request = new Request(bob, BUY, 1, 1);
    for (int trade = 0; trade < Exchange.TAPE_CAPACITY; trade++) {
      assertThat(tradesWithoutWaiting(request)).hasSize(1);
    }
    assertThat(tradesWithoutWaiting(request)).isEmpty();

    assertThat(atomicallyGet(exchange::recordNext)).hasSize(1);
    assertThat(tradesWithoutWaiting(request)).hasSize(1);
    assertThat(faults()).isEmpty();
  }

  @Test
  void absurdRequestsAreRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> place(ann, BUY, 0, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> place(ann, SELL, 1, -1));
    assertThat(place(ann, BUY, Integer.MAX_VALUE, Integer.MAX_VALUE).isRefused()).isTrue();
  }

  @Test
  void aTradeDuringAnAuditCommitsAndIsNotSeen() {
    place(ann, SELL, 10, 5);
    List<String> faults =
        snapshot(
            tx -> {
              CompletableFuture.runAsync(() -> place(bob, BUY, 10, 5)).join();
              assertThat(exchange.openOrders(tx)).hasSize(1);
              return Audit.faults(tx, exchange);
            });
    assertThat(faults).isEmpty();
    assertThat(snapshot(exchange::openOrders)).isEmpty();
  }

  @Test
  void theAuditFindsCreatedCashAndLostStock() {
    atomically(tx -> ann.cash().setFree(tx, 10_001));
    atomically(tx -> bob.stock().setFree(tx, 1_999));
    assertThat(faults())
        .contains(
            "the cash adds up to 30001, but 30000 was issued",
            "the stock adds up to 5999, but 6000 was issued");
  }

  @Test
  void theAuditFindsAPaymentThatNoTradeExplains() {
    atomically(tx -> ann.cash().setFree(tx, -1));
    atomically(tx -> bob.cash().setFree(tx, 20_001));
    assertThat(faults())
        .containsExactly(
            "account 0's cash is overdrawn by 1",
            "account 0's cash is -1, but its trades leave 10000",
            "account 1's cash is 20001, but its trades leave 10000");
  }

  @Test
  void theAuditFindsALostOrder() {
    Order order = place(ann, BUY, 10, 5).rest();
    atomically(tx -> exchange.book(BUY).reduce(tx, order, 5));
    assertThat(faults()).containsExactly("account 0's cash has 50 reserved, but its orders need 0");
  }

  @Test
  void theAuditFindsAMissedMatch() {
    place(ann, BUY, 10, 5);
    atomically(tx -> exchange.book(SELL).add(tx, new Request(bob, SELL, 10, 5), 5));
    assertThat(faults()).contains("a bid at 10 has not traded with an ask at 10");
  }

  private Placement place(Account account, Side side, int limit, int quantity) {
    return atomicallyGet(tx -> exchange.place(tx, new Request(account, side, limit, quantity)));
  }

  private List<Trade> tradesWithoutWaiting(Request request) {
    return atomicallyGet(
        tx -> tx.orElse(first -> exchange.place(first, request).trades(), second -> List.of()));
  }

  private int cancel(Order order) {
    return atomicallyGet(tx -> exchange.cancel(tx, order));
  }

  private List<String> faults() {
    return snapshot(tx -> Audit.faults(tx, exchange));
  }
}
