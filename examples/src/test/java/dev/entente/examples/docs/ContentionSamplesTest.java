package dev.entente.examples.docs;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.entente.Deferred;
import dev.entente.Stm;
import dev.entente.TLong;
import dev.entente.TVar;
import dev.entente.TxnAction;
import dev.entente.examples.Rehearsals;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** The samples of docs/contention.md. Most meet the conflict that they are said to cure. */
class ContentionSamplesTest {
  private final TLong stock = TLong.of(10);
  private final TLong sold = TLong.of(0);

  @Test
  void anOrdinaryReadIsRerun() {
    TxnAction<RuntimeException> body =
        tx -> {
          // sample
          sold.set(tx, sold.get(tx) + 1);
          // end sample
        };
    assertThat(attempts(body, tx -> sold.add(tx, 5))).isEqualTo(2);
    assertThat(sold.peek()).isEqualTo(6);
  }

  @Test
  void anAdditionIsNotRerun() {
    TxnAction<RuntimeException> body =
        tx -> {
          // sample
          sold.add(tx, 1);
          // end sample
        };
    assertThat(attempts(body, tx -> sold.add(tx, 5))).isOne();
    assertThat(sold.peek()).isEqualTo(6);
  }

  @Test
  void deferredReadsSeeTheValuesAtTheCommit() {
    TLong pending = TLong.of(1);
    TLong settled = TLong.of(100);
    TVar<Long> largest = TVar.of(4L);
    TxnAction<RuntimeException> body =
        tx -> {
          // sample
          Deferred<Long> batch = pending.defer(tx);
          pending.set(tx, 0);
          settled.setDeferred(tx, settled.defer(tx).combine(batch, Long::sum));
          largest.setDeferred(tx, largest.defer(tx).combine(batch, Math::max));
          // end sample
        };
    assertThat(attempts(body, tx -> pending.add(tx, 5))).isOne();
    assertThat(List.of(pending.peek(), settled.peek(), largest.peek()))
        .containsExactly(0L, 106L, 6L);
  }

  @Test
  void aTestIsRerunOnlyWhenItsAnswerChanges() {
    TxnAction<RuntimeException> body =
        tx -> {
          // sample
          if (stock.test(tx, left -> left > 0)) {
            stock.add(tx, -1);
            sold.add(tx, 1);
          }
          // end sample
        };
    assertThat(attempts(body, tx -> stock.add(tx, -5))).isOne();
    assertThat(stock.peek()).isEqualTo(4);
    assertThat(attempts(body, tx -> stock.set(tx, 0))).isEqualTo(2);
    assertThat(List.of(stock.peek(), sold.peek())).containsExactly(0L, 1L);
  }

  @Test
  void aReusedBlockRunsOnceInTwoAttempts() {
    TVar<String> template = TVar.of("invoice");
    TVar<String> latest = TVar.of("");
    List<String> rendered = new ArrayList<>();
    UnaryOperator<String> renderer =
        text -> {
          rendered.add(text);
          return text + " ";
        };
    TxnAction<RuntimeException> body =
        tx -> {
          // sample
          String page = tx.reuse("page", block -> renderer.apply(template.get(block))); // slow
          latest.set(tx, page + sold.get(tx)); // changes often
          // end sample
        };
    assertThat(attempts(body, tx -> sold.add(tx, 5))).isEqualTo(2);
    assertThat(rendered).containsExactly("invoice");
    assertThat(latest.peek()).isEqualTo("invoice 5");
  }

  @Test
  void aSnapshotIgnoresCommitsThatItDoesNotHoldUp() {
    List<TLong> accounts = List.of(stock, sold);
    Consumer<Long> report = balance -> commitElsewhere(tx -> sold.add(tx, 5));
    // sample
    long total =
        Stm.snapshot(
            tx -> {
              long sum = 0;
              for (TLong account : accounts) {
                long balance = account.get(tx);
                report.accept(balance); // may do I/O
                sum += balance;
              }
              return sum;
            });
    // end sample
    assertThat(total).isEqualTo(10);
    assertThat(sold.peek()).isEqualTo(10);
  }

  @Test
  void aSaleCommitsOnlyWithItsJournalEntry() throws IOException {
    Writer journal = new StringWriter();
    sell(journal);
    assertThat(journal).hasToString("left: 9\n");

    Writer closed = Writer.nullWriter();
    closed.close();
    assertThatIOException().isThrownBy(() -> sell(closed));
    assertThat(stock.peek()).isEqualTo(9);
  }

  private void sell(Writer journal) throws IOException {
    // sample
    Stm.atomicallyWith(
        tx -> {
          stock.add(tx, -1);
          return stock.get(tx);
        },
        left -> journal.write("left: " + left + "\n")); // if this throws, nothing is sold
    // end sample
  }

  @Test
  void anIrrevocableBodyConsumesItsInputOnce() throws IOException {
    BufferedReader deliveries = new BufferedReader(new StringReader("25\n99\n"));
    // sample
    long available =
        Stm.irrevocably(
            tx -> {
              if (stock.get(tx) < 20) {
                stock.add(tx, Long.parseLong(deliveries.readLine())); // cannot be read again
              }
              return stock.get(tx);
            });
    // end sample
    assertThat(available).isEqualTo(35).isEqualTo(stock.peek());
    assertThat(deliveries.readLine()).isEqualTo("99");
  }

  /**
   * Runs a body, lets a rival commit just before its first attempt ends, and counts attempts. A
   * rehearsal does not count as one.
   */
  private static int attempts(TxnAction<RuntimeException> body, TxnAction<RuntimeException> rival) {
    AtomicInteger attempts = new AtomicInteger(-Rehearsals.PER_CALL);
    return atomicallyGet(
        tx -> {
          int attempt = attempts.incrementAndGet();
          body.run(tx);
          if (attempt == 1) {
            commitElsewhere(rival);
          }
          return attempt;
        });
  }

  private static void commitElsewhere(TxnAction<RuntimeException> rival) {
    CompletableFuture.runAsync(() -> atomically(rival), task -> new Thread(task).start()).join();
  }
}
