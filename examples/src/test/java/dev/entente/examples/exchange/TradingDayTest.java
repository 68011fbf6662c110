package dev.entente.examples.exchange;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.snapshot;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.examples.exchange.TradingDay.Report;
import org.junit.jupiter.api.Test;

class TradingDayTest {
  @Test
  void concurrentTradersCreateAndLoseNothing() throws InterruptedException {
    var exchange = new Exchange(8, 5_000_000, 5_000);
    Report report = new TradingDay(exchange, 4, 1).work(10_001);

    assertThat(report.faults()).isEmpty();
    assertThat(report.audits()).isGreaterThan(1);
    assertThat(report.orders().placed() + report.orders().refused()).isEqualTo(10_001);
    assertThat(report.orders().cancelled()).isPositive();
    assertThat(report.trades()).isPositive();
    assertThat(snapshot(exchange::unrecordedTrades)).isEmpty();
  }

  @Test
  void aMissingShareIsReportedByTheFirstAudit() throws InterruptedException {
    var exchange = new Exchange(2, 100_000, 100);
    atomically(tx -> exchange.accounts().get(0).stock().setFree(tx, 99));
    Report report = new TradingDay(exchange, 2, 1).work(100);

    assertThat(report.audits()).isOne();
    assertThat(report.faults()).contains("the stock adds up to 199, but 200 was issued");
  }

  @Test
  void oneTraderRepeatsItsDayForTheSameSeed() throws InterruptedException {
    Report first = TradingDay.run(10, 1, 1_000, 7);
    Report second = TradingDay.run(10, 1, 1_000, 7);

    assertThat(second.orders()).isEqualTo(first.orders());
    assertThat(second.volume()).isEqualTo(first.volume());
    assertThat(TradingDay.run(10, 1, 1_000, 8).volume()).isNotEqualTo(first.volume());
  }
}
