package dev.entente.examples.bank;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;

import dev.entente.examples.workers.Workers;
import dev.entente.store.Store;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;

/**
 * Runs a bank for a while. Tellers make small transfers and skip those that lack funds, so money
 * keeps moving. Customers want more than an account starts with, and block until it is there. The
 * calling thread audits: it adds up every account in one transaction, again and again.
 */
public final class BankingDay {
  public static final int ACCOUNTS = 256;
  public static final int CUSTOMERS = 2;

  /** The names of the accounts in a store. */
  public static final List<String> ACCOUNT_NAMES =
      IntStream.range(0, ACCOUNTS).mapToObj(number -> "account-" + number).toList();

  private static final long OPENING_BALANCE = 1_000;
  private static final long MAX_TELLER_AMOUNT = 100;
  private static final long CUSTOMER_AMOUNT = 2 * OPENING_BALANCE;
  private static final long AUDIT_PAUSE_MILLIS = 5;

  /** The money in the bank, which no transfer may change. */
  public static final long TOTAL = ACCOUNTS * OPENING_BALANCE;

  /**
   * What happened.
   *
   * @param transfers those that tellers completed
   * @param withdrawals those that customers completed, each paid into another account
   * @param failedAudits the audits that found a sum other than {@link #TOTAL}
   */
  public record Report(
      Duration time, long transfers, long withdrawals, long audits, long failedAudits) {}

  private final Bank bank;
  private final LongAdder transfers = new LongAdder();
  private final LongAdder withdrawals = new LongAdder();
  private long audits;
  private long failedAudits;

  BankingDay(Bank bank) {
    this.bank = bank;
  }

  /** Opens a new bank for {@code length}, with this many teller threads. */
  public static Report run(int tellers, Duration length) throws InterruptedException {
    return new BankingDay(new Bank(ACCOUNTS, OPENING_BALANCE)).work(tellers, length);
  }

  /**
   * Opens the bank that a store holds. An account that it lacks gets the opening balance, and no
   * money moves until all are there, so a kill at any moment leaves the total whole.
   */
  public static Report run(Store store, int tellers, Duration length) throws InterruptedException {
    var accounts = ACCOUNT_NAMES.stream().map(name -> store.counter(name, OPENING_BALANCE));
    return new BankingDay(new Bank(accounts.toList())).work(tellers, length);
  }

  Report work(int tellers, Duration length) throws InterruptedException {
    long start = System.nanoTime();
    try (var workers = new Workers()) {
      try {
        workers.start(CUSTOMERS, this::withdrawUntilClosed);
        workers.start(tellers, this::transferUntilClosed);
        while (System.nanoTime() - start < length.toNanos()) {
          audit();
          Thread.sleep(AUDIT_PAUSE_MILLIS);
        }
      } finally {
        atomically(bank::close);
      }
      workers.await();
    }
    Duration time = Duration.ofNanos(System.nanoTime() - start);
    audit();
    return new Report(time, transfers.sum(), withdrawals.sum(), audits, failedAudits);
  }

  private void transferUntilClosed() {
    while (bank.isOpen()) {
      int from = anyAccount();
      int to = anyAccountBut(from);
      long amount = ThreadLocalRandom.current().nextLong(MAX_TELLER_AMOUNT) + 1;
      if (atomicallyGet(tx -> bank.tryTransfer(tx, from, to, amount))) {
        transfers.increment();
      }
    }
  }

  private void withdrawUntilClosed() {
    while (bank.isOpen()) {
      int from = anyAccount();
      int to = anyAccountBut(from);
      if (atomicallyGet(tx -> bank.transferBeforeClosing(tx, from, to, CUSTOMER_AMOUNT))) {
        withdrawals.increment();
      }
    }
  }

  private void audit() {
    audits++;
    if (atomicallyGet(bank::total) != TOTAL) {
      failedAudits++;
    }
  }

  private static int anyAccount() {
    return ThreadLocalRandom.current().nextInt(ACCOUNTS);
  }

  private static int anyAccountBut(int account) {
    return (account + ThreadLocalRandom.current().nextInt(1, ACCOUNTS)) % ACCOUNTS;
  }
}
