package dev.entente.examples.docs;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.TLong;
import dev.entente.Txn;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** The samples of docs/tutorial.md. {@link DocumentationTest} says how to add one. */
class TutorialSamplesTest {
  @Test
  void aTransferKeepsTheTotal() {
    // sample
    TLong checking = TLong.of(100);
    TLong savings = TLong.of(0);

    atomically(
        tx -> {
          checking.set(tx, checking.get(tx) - 30);
          savings.set(tx, savings.get(tx) + 30);
        });

    long total = atomicallyGet(tx -> checking.get(tx) + savings.get(tx));
    // end sample

    assertThat(List.of(total, savings.peek())).containsExactly(100L, 30L);
  }

  @Test
  void aHookRunsOnce() {
    TLong checking = TLong.of(100);
    List<String> receipts = new ArrayList<>();
    // sample
    atomically(
        tx -> {
          checking.add(tx, -30);
          tx.afterCommit(() -> receipts.add("withdrew 30")); // runs once
        });
    // end sample

    assertThat(receipts).containsExactly("withdrew 30");
  }

  // sample
  static void withdraw(Txn tx, TLong account, long amount) {
    tx.check(account.get(tx) >= amount);
    account.add(tx, -amount);
  }

  static void transfer(Txn tx, TLong from, TLong to, long amount) {
    withdraw(tx, from, amount);
    to.add(tx, amount);
  }

  // end sample

  @Test
  void aTransferWaitsForADeposit() {
    TLong from = TLong.of(0);
    TLong to = TLong.of(0);
    CompletableFuture<Void> waiting =
        CompletableFuture.runAsync(() -> atomically(tx -> transfer(tx, from, to, 30)));
    atomically(tx -> from.add(tx, 50));
    waiting.join();
    assertThat(List.of(from.peek(), to.peek())).containsExactly(20L, 30L);
  }

  @Test
  void theSecondAlternativeRunsIfTheFirstWouldWait() {
    TLong checking = TLong.of(40);
    TLong savings = TLong.of(30);
    // sample
    atomically(tx -> savings.add(tx, 500));

    String source =
        atomicallyGet(
            tx ->
                tx.orElse(
                    first -> {
                      withdraw(first, checking, 500);
                      return "checking";
                    },
                    second -> {
                      withdraw(second, savings, 500);
                      return "savings";
                    }));
    // end sample

    assertThat(source).isEqualTo("savings");
    assertThat(List.of(checking.peek(), savings.peek())).containsExactly(40L, 30L);
  }

  @Test
  void anExceptionUndoesTheWrites() {
    TLong checking = TLong.of(100);
    // sample
    try {
      atomically(
          tx -> {
            checking.add(tx, -30);
            throw new IOException("no paper for the receipt");
          });
    } catch (IOException e) {
      // checking is as it was
    }
    // end sample

    assertThat(checking.peek()).isEqualTo(100);
  }
}
