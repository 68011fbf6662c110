package dev.entente;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** {@code TxnLocal}, {@code beforeCommit} and {@code orElseRun}. */
class LocalTest {
  private final TxnLocal<String> local = TxnLocal.of("initial");
  private final TVar<String> text = TVar.of("");
  private final TLong contested = TLong.of(0);
  private final Staged staged = new Staged();

  private TxnAction<RuntimeException> appending(String suffix) {
    return tx -> text.update(tx, old -> old + suffix);
  }

  private void conflictOnce(Txn tx) {
    contested.set(tx, contested.get(tx));
    staged.duringFirstRun(rival -> contested.add(rival, 1));
  }

  @Test
  void eachAttemptStartsWithTheInitialValue() {
    staged.atomically(
        tx -> {
          assertThat(local.get(tx)).isEqualTo("initial");
          atomically(nested -> local.set(nested, null));
          assertThat(local.get(tx)).isNull();
          conflictOnce(tx);
        });
    assertThat(staged.runs()).isEqualTo(2);
    String later =
        Stm.snapshot(
            tx -> {
              String first = local.get(tx);
              local.set(tx, "!");
              return first + local.get(tx);
            });
    assertThat(later).isEqualTo("initial!");
  }

  @Test
  void aLocalAndAnActionAreUndoneWithTheirBlock() {
    atomically(
        tx -> {
          local.set(tx, "outer");
          tx.orElseRun(
              first -> {
                local.set(first, "first");
                atomically(nested -> local.set(nested, "nested"));
                first.beforeCommit(appending("undone"));
                first.retry();
              },
              second -> second.beforeCommit(appending(local.get(second))));
        });
    assertThat(text.peek()).isEqualTo("outer");
  }

  @Test
  void actionsRunInOrderAtTheEndOfTheOutermostBody() {
    atomically(
        tx -> {
          atomically(
              nested ->
                  nested.beforeCommit(
                      last -> {
                        appending("b").run(tx);
                        last.beforeCommit(appending("d"));
                      }));
          tx.beforeCommit(appending("c"));
          appending("a").run(tx);
        });
    assertThat(text.peek()).isEqualTo("abcd");
  }

  @Test
  void anActionMayWaitAndThrow() {
    Worker waiter =
        Worker.blockedIn(
            () ->
                assertThatThrownBy(
                        () ->
                            atomically(
                                tx -> {
                                  text.set(tx, "never");
                                  tx.beforeCommit(
                                      last -> last.check(1 / (contested.get(last) - 1) > 0));
                                }))
                    .isInstanceOf(ArithmeticException.class));
    atomically(tx -> contested.set(tx, 1));
    waiter.join();
    assertThat(text.peek()).isEmpty();
  }

  @Test
  void aReplayRepeatsWhatABlockSetAndChecksWhatItGot() {
    AtomicInteger blocks = new AtomicInteger();
    TxnLocal<Integer> run = TxnLocal.of(0);
    staged.atomically(
        tx -> {
          run.set(tx, staged.runs());
          tx.reuse(
              "same",
              block -> {
                local.set(block, "set");
                block.beforeCommit(last -> appending(local.get(last)).run(last));
                return blocks.incrementAndGet();
              });
          int seen = tx.reuse("differs", run::get);
          assertThat(seen).isEqualTo(staged.runs());
          conflictOnce(tx);
        });
    assertThat(blocks).hasValue(1);
    assertThat(text.peek()).isEqualTo("set");
  }

  @Test
  void getAndSetReturnsTheAttemptsOwnValue() {
    TArray<String> texts = TArray.of("a");
    TLongArray numbers = TLongArray.of(1);
    String olds =
        atomicallyGet(
            tx ->
                text.getAndSet(tx, "x")
                    + text.getAndSet(tx, "y")
                    + texts.getAndSet(tx, 0, "b")
                    + numbers.getAndSet(tx, 0, 2));
    assertThat(olds + text.peek() + texts.peek(0) + numbers.peek(0)).isEqualTo("xa1yb2");
  }
}
