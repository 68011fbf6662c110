package dev.entente;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.Stm.atomicallyWith;
import static dev.entente.Stm.irrevocably;
import static dev.entente.Stm.snapshot;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.entente.support.Cell;
import dev.entente.support.EachKind;
import dev.entente.support.Held;
import dev.entente.support.Kind;
import dev.entente.support.Scalar;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** Misuse of snapshots, finalizers, irrevocable bodies, predicates and deferred values. */
class EntryPointMisuseTest {
  private static final List<Consumer<TxnFunction<Object, RuntimeException>>> OUTERMOST =
      List.of(
          body -> snapshot(body),
          body -> irrevocably(body),
          body -> atomicallyWith(body, result -> {}));
  private static final List<Consumer<TxnFunction<Object, RuntimeException>>> ALL =
      Stream.concat(OUTERMOST.stream(), Stream.of(body -> atomicallyGet(body))).toList();

  private final Scalar cell = Kind.LONG.scalar(0);

  @EachKind
  void aSnapshotCannotWrite(Kind kind) {
    Cell target = kind.cell();
    List<TxnAction<RuntimeException>> writes =
        List.of(
            tx -> target.set(tx, 1),
            tx -> target.add(tx, 1),
            tx -> atomically(inner -> target.set(inner, 1)),
            tx -> cell.updateDeferred(tx, value -> 1L),
            tx -> {
              tx.reuse("key", target::get);
              target.set(tx, 1);
            });
    writes.forEach(write -> assertRefused("read-only", () -> snapshot(Held.returningNull(write))));
    assertThat(target.peek()).isZero();
  }

  @Test
  void aBodyThatRunsOnceCannotRetry() {
    List<TxnFunction<Object, RuntimeException>> retries =
        List.of(
            tx -> cell.get(tx) == 0 ? tx.retry() : "",
            tx -> tx.orElse(Txn::retry, Txn::retry),
            tx -> atomicallyGet(Txn::retry),
            tx -> {
              tx.retryFor(Duration.ofDays(1));
              return "";
            });
    for (TxnFunction<Object, RuntimeException> retry : retries) {
      assertRefused("cannot retry", () -> snapshot(retry));
      assertRefused("cannot retry", () -> irrevocably(retry));
    }
  }

  @Test
  void anOutermostCallCannotBeNested() {
    ALL.forEach(
        outer ->
            OUTERMOST.forEach(
                inner ->
                    assertRefused(
                        "inside a transaction",
                        () ->
                            outer.accept(
                                tx -> {
                                  inner.accept(cell::get);
                                  return "";
                                }))));
  }

  @Test
  void noCallbackCanStartATransaction() {
    ALL.forEach(
        entry -> assertRefusedInCallbacks("cannot be started", tx -> entry.accept(cell::get)));
  }

  @Test
  void noCallbackCanUseTheTxn() {
    assertRefusedInCallbacks("Txn", cell::get);
  }

  @Test
  void aHookCanStartAnyKindOfTransaction() {
    AtomicInteger runs = new AtomicInteger();
    ALL.forEach(
        outer ->
            ALL.forEach(
                inner ->
                    outer.accept(
                        tx -> {
                          tx.afterCommit(() -> inner.accept(next -> runs.incrementAndGet()));
                          return cell.get(tx);
                        })));
    assertThat(runs).hasValue(16);
  }

  @Test
  void aDeferredReadCannotWakeARetry() {
    assertRefused(
        "wait for ever",
        () ->
            atomically(
                tx -> {
                  cell.defer(tx);
                  tx.retry();
                }));
  }

  @Test
  void aDeferredValueHasNoResultBeforeTheCommitOrAfterARollback() {
    AtomicReference<Deferred<Long>> kept = new AtomicReference<>();
    assertRefused(
        "until its transaction has committed",
        () ->
            atomically(
                tx -> {
                  kept.set(cell.defer(tx));
                  kept.get().result();
                }));
    assertRefused("rolled back", () -> kept.get().result());
    assertRefused("rolled back", () -> kept.get().map(value -> value + 1));
    assertRefused("rolled back", () -> atomically(tx -> cell.setDeferred(tx, kept.get())));
    assertRefused(
        "rolled back",
        () ->
            atomically(
                tx ->
                    tx.<Long, RuntimeException>orElse(
                        first -> {
                          kept.set(cell.defer(first));
                          return first.retry();
                        },
                        second -> kept.get().get(second))));
  }

  @Test
  void aPendingDeferredValueBelongsToItsThread() {
    new Staged()
        .atomically(
            tx -> {
              Deferred<Long> pending = cell.defer(tx);
              Worker.start(
                      () -> {
                        assertRefused("another thread", () -> pending.map(value -> value + 1));
                        assertRefused("another thread", () -> atomicallyGet(pending::get));
                      })
                  .join();
            });
  }

  private void assertRefusedInCallbacks(String cause, Consumer<Txn> misuse) {
    assertRefused(
        cause,
        () ->
            atomicallyWith(
                tx -> {
                  cell.set(tx, 1);
                  return tx;
                },
                misuse::accept));
    for (boolean forced : List.of(false, true)) {
      assertRefused(
          cause,
          () ->
              atomically(
                  tx -> {
                    cell.updateDeferred(
                        tx,
                        value -> {
                          misuse.accept(tx);
                          return 1L;
                        });
                    if (forced) {
                      cell.get(tx);
                    }
                  }));
    }
    assertRefused(
        cause,
        () ->
            atomically(
                tx ->
                    cell.test(
                        tx,
                        value -> {
                          misuse.accept(tx);
                          return true;
                        })));
  }

  /** Checks the message, and that nothing was changed or left held. */
  private void assertRefused(String cause, ThrowingCallable misuse) {
    assertThatIllegalStateException().isThrownBy(misuse).withMessageContaining(cause);
    Worker.start(() -> atomically(tx -> cell.add(tx, 0))).join();
    assertThat(cell.peek()).isZero();
  }
}
