package quickstart;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;

/** Bob pays his rent as soon as Ann has paid him. */
public final class Main {
  private Main() {}

  public static void main(String[] args) throws InterruptedException {
    Account ann = AccountStruct.of("Ann", 100);
    Account bob = AccountStruct.of("Bob", 0);
    Account landlord = AccountStruct.of("the landlord", 0);

    Thread rent = new Thread(() -> pay(bob, landlord, 30));
    rent.start();
    pay(ann, bob, 50);
    rent.join();

    String balances =
        atomicallyGet(tx -> "Ann has " + ann.balance(tx) + ", Bob has " + bob.balance(tx));
    System.out.println(balances);
  }

  private static void pay(Account from, Account to, long amount) {
    atomically(
        tx -> {
          from.withdraw(tx, amount);
          to.deposit(tx, amount);
          // A body may run twice. Print outside afterCommit, and this does not compile.
          tx.afterCommit(() -> System.out.println(from.owner() + " paid " + to.owner()));
        });
  }
}
