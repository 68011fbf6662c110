package dev.entente;

import static dev.entente.Stm.atomically;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.support.Rejected;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class HookTest {
  private final List<String> events = new CopyOnWriteArrayList<>();
  private final Staged staged = new Staged();
  private final TLong value = TLong.of(0);

  @Test
  void commitActionsRunInOrderAndSeeTheCommit() {
    staged.atomically(
        tx -> {
          tx.afterCommit(() -> events.add("saw " + value.peek()));
          register(tx, "second");
          value.set(tx, 1);
        });
    assertThat(events).containsExactly("saw 1", "commit second");
  }

  @Test
  void rollbackActionsRunNewestFirst() {
    reject(
        tx -> {
          register(tx, "first");
          register(tx, "second");
        });
    assertThat(events).containsExactly("rollback second", "rollback first");
  }

  @Test
  void eachAttemptThatConflictsRunsItsRollbackActions() {
    staged.atomically(
        tx -> {
          register(tx, "run " + staged.runs());
          value.set(tx, value.get(tx) + 1);
          staged.duringFirstRun(rival -> value.add(rival, 1));
        });
    assertThat(events).containsExactly("rollback run 1", "commit run 2");
  }

  @Test
  void rollbackActionsRunBeforeARetrySleeps() {
    Worker waiter =
        staged.blockedIn(
            tx -> {
              register(tx, "saw " + value.get(tx));
              tx.check(value.get(tx) > 0);
            });
    assertThat(events).containsExactly("rollback saw 0");
    atomically(tx -> value.set(tx, 1));
    waiter.join();
    assertThat(events).containsExactly("rollback saw 0", "commit saw 1");
  }

  @Test
  void aRollbackActionsOwnTransactionDoesNotDisturbTheWait() {
    TLong rollbacks = TLong.of(0);
    Worker waiter =
        staged.blockedIn(
            tx -> {
              tx.afterRollback(() -> atomically(own -> rollbacks.set(own, rollbacks.get(own) + 1)));
              tx.check(value.get(tx) > 0);
            });
    atomically(tx -> value.set(tx, 1));
    waiter.join();
    assertThat(rollbacks.peek()).isOne();
  }

  @Test
  void anUndoneBlocksRollbackActionsRunWhenTheAttemptEnds() {
    staged.atomically(
        tx -> {
          reject(inner -> register(inner, "block"));
          tx.orElse(
              first -> {
                register(first, "branch");
                return first.retry();
              },
              second -> null);
          events.add("body ends");
        });
    assertThat(events).containsExactly("body ends", "rollback branch", "rollback block");
  }

  @Test
  void aCommitActionMayRunATransactionWithHooksOfItsOwn() {
    atomically(
        tx -> {
          tx.afterCommit(
              () ->
                  atomically(
                      own -> {
                        value.add(own, 1);
                        register(own, "inner");
                      }));
          register(tx, "outer");
        });
    assertThat(events).containsExactly("commit inner", "commit outer");
    assertThat(value.peek()).isOne();
  }

  @Test
  void aFailingCommitActionStopsNeitherTheCommitNorTheOthers() {
    RuntimeException first = new ArithmeticException();
    RuntimeException second = new IllegalArgumentException();
    assertThatThrownBy(
            () ->
                staged.atomically(
                    tx -> {
                      value.set(tx, 1);
                      tx.afterCommit(throwing(first));
                      tx.afterCommit(throwing(first));
                      tx.afterCommit(throwing(second));
                      register(tx, "last");
                    }))
        .isSameAs(first)
        .hasSuppressedException(second);
    assertThat(value.peek()).isOne();
    assertThat(events).containsExactly("commit last");
  }

  @Test
  void aFailingRollbackActionHidesNeitherTheBodysExceptionNorTheOthers() {
    reject(
        tx -> {
          register(tx, "oldest");
          tx.afterRollback(throwing(new ArithmeticException()));
        });
    assertThat(events).containsExactly("rollback oldest");
  }

  private void register(Txn tx, String name) {
    tx.afterCommit(() -> events.add("commit " + name));
    tx.afterRollback(() -> events.add("rollback " + name));
  }

  private static void reject(TxnAction<RuntimeException> body) {
    assertThatThrownBy(
            () ->
                new Staged()
                    .atomically(
                        tx -> {
                          body.run(tx);
                          throw new Rejected();
                        }))
        .isInstanceOf(Rejected.class);
  }

  private static Runnable throwing(RuntimeException failure) {
    return () -> {
      throw failure;
    };
  }
}
