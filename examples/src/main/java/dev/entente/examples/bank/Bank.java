package dev.entente.examples.bank;

import dev.entente.TLong;
import dev.entente.TVar;
import dev.entente.Txn;
import java.util.List;
import java.util.stream.Stream;

/** Accounts that are never overdrawn. Every operation composes into its caller's transaction. */
final class Bank {
  private final List<TLong> accounts;
  private final TVar<Boolean> open = TVar.of(true);

  Bank(int accountCount, long openingBalance) {
    this(Stream.generate(() -> TLong.of(openingBalance)).limit(accountCount).toList());
  }

  Bank(List<TLong> accounts) {
    this.accounts = accounts;
  }

  /** Waits until the account holds the amount, then takes it. */
  void withdraw(Txn tx, int account, long amount) {
    TLong balance = accounts.get(account);
    tx.check(balance.get(tx) >= amount);
    balance.add(tx, -amount);
  }

  /** Does not read the balance, so deposits never conflict with each other. */
  void deposit(Txn tx, int account, long amount) {
    accounts.get(account).add(tx, amount);
  }

  /** Moves the money if it is there now, and says whether it was. */
  boolean tryTransfer(Txn tx, int from, int to, long amount) {
    return tx.orElse(first -> transfer(first, from, to, amount), second -> false);
  }

  /** Waits for the money and moves it, or returns false once the bank has closed. */
  boolean transferBeforeClosing(Txn tx, int from, int to, long amount) {
    return tx.orElse(
        first -> transfer(first, from, to, amount),
        second -> {
          second.check(!open.get(second));
          return false;
        });
  }

  long total(Txn tx) {
    return accounts.stream().mapToLong(account -> account.get(tx)).sum();
  }

  void close(Txn tx) {
    open.set(tx, false);
  }

  boolean isOpen() {
    return open.peek();
  }

  private boolean transfer(Txn tx, int from, int to, long amount) {
    withdraw(tx, from, amount);
    deposit(tx, to, amount);
    return true;
  }
}
