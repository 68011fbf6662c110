package dev.entente.examples.bank;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.TxnFunction;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class BankTest {
  private final Bank bank = new Bank(3, 10);

  @Test
  void aTransferNeverOverdraws() {
    assertThat(transferNow(0, 1, 11)).isFalse();
    assertThat(transferNow(0, 1, 10)).isTrue();
    assertThat(transferNow(0, 1, 1)).isFalse();
    assertThat(atomicallyGet(bank::total)).isEqualTo(30);
  }

  @Test
  void aWithdrawalWaitsForTheMoney() throws Exception {
    Future<Boolean> withdrawal = blocked(tx -> bank.transferBeforeClosing(tx, 0, 1, 15));
    assertThat(transferNow(2, 0, 5)).isTrue();
    assertThat(withdrawal.get()).isTrue();
    assertThat(transferNow(1, 2, 25)).isTrue();
  }

  @Test
  void closingReleasesAWaitingWithdrawal() throws Exception {
    Future<Boolean> withdrawal = blocked(tx -> bank.transferBeforeClosing(tx, 0, 1, 15));
    atomically(bank::close);
    assertThat(withdrawal.get()).isFalse();
  }

  @Test
  void theAuditorNoticesMissingMoney() throws Exception {
    var day = new BankingDay(new Bank(BankingDay.ACCOUNTS, 1));
    BankingDay.Report report = day.work(1, Duration.ofMillis(10));
    assertThat(report.failedAudits()).isPositive().isEqualTo(report.audits());
  }

  private boolean transferNow(int from, int to, long amount) {
    return atomicallyGet(tx -> bank.tryTransfer(tx, from, to, amount));
  }

  private static Future<Boolean> blocked(TxnFunction<Boolean, RuntimeException> body) {
    var task = new FutureTask<>(() -> atomicallyGet(body));
    var thread = new Thread(task);
    thread.start();
    while (thread.getState() != Thread.State.WAITING) {
      assertThat(task).isNotDone();
      Thread.onSpinWait();
    }
    return task;
  }
}
