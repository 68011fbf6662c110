package dev.entente.processor.running;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.Stm.snapshot;
import static java.util.concurrent.CompletableFuture.runAsync;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.entente.TVar;
import dev.entente.Txn;
import dev.entente.TxnAction;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TransactionsTest {
  private final Account account = Account.open(100);

  @Test
  void fieldsSitInTheObjectItself() {
    assertThat(account.getClass().getDeclaredFields())
        .<Class<?>>extracting(Field::getType)
        .containsExactlyInAnyOrder(String.class, long.class, Object.class);
  }

  @Test
  void aRollbackUndoesWritesButNotInitialValues() {
    List<Account> opened = new ArrayList<>();
    TxnAction<RuntimeException> failing =
        tx -> {
          opened.add(Account.open(5));
          opened.get(0).withdraw(tx, 5);
          throw new IllegalStateException();
        };
    assertThatIllegalStateException().isThrownBy(() -> atomically(failing));
    assertThat(atomicallyGet(opened.get(0)::balance)).isEqualTo(5);
  }

  @Test
  void aSnapshotSeesTheFieldsAsTheyWereAtItsStart() {
    List<Object> seen =
        snapshot(
            tx -> {
              commitElsewhere(rival -> setBoth(rival, 1));
              return Arrays.asList(account.balance(tx), account.note(tx));
            });
    assertThat(seen).containsExactly(100L, null);
  }

  @Test
  void toStringShowsCommittedValuesAndCausesNoConflict() {
    AtomicInteger runs = new AtomicInteger();
    TVar<String> shown = TVar.of("");
    atomically(
        tx -> {
          account.setBalance(tx, 7);
          shown.set(tx, account.toString());
          if (runs.incrementAndGet() == 1) {
            commitElsewhere(rival -> setBoth(rival, 1));
          }
        });
    assertThat(runs).hasValue(1);
    assertThat(shown.peek()).isEqualTo("Account[owner=Ann, balance=100, note=null]");
  }

  @Test
  void toStringNeverMixesTwoCommits() {
    atomically(tx -> setBoth(tx, 0));
    CompletableFuture<Void> writer =
        runAsync(() -> IntStream.range(0, 50_000).forEach(i -> atomically(tx -> setBoth(tx, i))));
    Pattern consistent = Pattern.compile(".*balance=(\\d+), note=\\1]");
    do {
      assertThat(account.toString()).matches(consistent);
    } while (!writer.isDone());
    writer.join();
  }

  @Test
  void toStringShowsPlainValuesButFollowsNoLinks() {
    assertThat(withNote(BigDecimal.TEN)).endsWith("note=10]");
    assertThat(withNote(DayOfWeek.MONDAY)).endsWith("note=MONDAY]");
    assertThat(withNote(account)).matches(".*note=Account@\\p{XDigit}+]");
    assertThat(withNote(TVar.of(account))).matches(".*note=TVar@\\p{XDigit}+]");
  }

  private String withNote(Object note) {
    atomically(tx -> account.setNote(tx, note));
    return account.toString();
  }

  private void setBoth(Txn tx, long value) {
    account.setBalance(tx, value);
    account.setNote(tx, value);
  }

  private static void commitElsewhere(TxnAction<RuntimeException> body) {
    runAsync(() -> atomically(body)).join();
  }
}
