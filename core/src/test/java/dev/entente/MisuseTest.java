package dev.entente;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.api.Named.named;

import dev.entente.support.Cell;
import dev.entente.support.EachKind;
import dev.entente.support.Kind;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MisuseTest {
  static Stream<Named<Consumer<Txn>>> uses() {
    Stream<Named<Consumer<Txn>>> ofVariables =
        Arrays.stream(Kind.values())
            .flatMap(
                kind ->
                    Stream.of(
                        use(kind + " get", tx -> kind.cell().get(tx)),
                        use(kind + " set", tx -> kind.cell().set(tx, 1)),
                        use(kind + " add", tx -> kind.cell().add(tx, 1))));
    return Stream.concat(
        ofVariables,
        Stream.of(
            use("retry", Txn::retry),
            use("check", tx -> tx.check(true)),
            use("retryFor", tx -> tx.retryFor(Duration.ZERO)),
            use("orElse", tx -> tx.orElse(first -> 1, second -> 2)),
            use("firstOf", tx -> tx.<Integer, RuntimeException>firstOf(List.of(only -> 1))),
            use("afterCommit", tx -> tx.afterCommit(() -> {})),
            use("afterRollback", tx -> tx.afterRollback(() -> {}))));
  }

  private static Named<Consumer<Txn>> use(String name, Consumer<Txn> use) {
    return named(name, use);
  }

  @ParameterizedTest
  @MethodSource("uses")
  void aTxnIsRefusedAfterItsEnd(Consumer<Txn> use) {
    Txn ended = atomicallyGet(tx -> tx);
    assertEnded(() -> use.accept(ended));
  }

  @ParameterizedTest
  @MethodSource("uses")
  void anEndedTxnIsRefusedInTheThreadsNextTransaction(Consumer<Txn> use) {
    Txn ended = atomicallyGet(tx -> tx);
    atomically(tx -> assertEnded(() -> use.accept(ended)));
  }

  @ParameterizedTest
  @MethodSource("uses")
  void aTxnIsRefusedInItsOwnHooks(Consumer<Txn> use) {
    assertEnded(() -> atomically(tx -> tx.afterCommit(() -> use.accept(tx))));
  }

  @ParameterizedTest
  @MethodSource("uses")
  void aTxnIsRefusedOnAnotherThread(Consumer<Txn> use) {
    new Staged()
        .atomically(
            tx ->
                Worker.start(
                        () ->
                            assertThatIllegalStateException()
                                .isThrownBy(() -> use.accept(tx))
                                .withMessageContaining("thread"))
                    .join());
  }

  @EachKind
  void aRetryThatNothingCouldWakeIsRefused(Kind kind) {
    Cell cell = kind.cell();
    List<TxnAction<RuntimeException>> hopeless =
        List.of(
            Txn::retry,
            tx -> tx.check(cell.peek() > 0),
            tx -> tx.orElse(Txn::retry, Txn::retry),
            tx -> {
              cell.set(tx, 1);
              tx.check(cell.get(tx) > 1);
            });
    Transactor timed = Stm.named("timed").withTimeout(Duration.ofDays(1));
    for (TxnAction<RuntimeException> body : hopeless) {
      assertThatIllegalStateException()
          .isThrownBy(() -> atomically(body))
          .withMessageContaining("wake");
      assertThatIllegalStateException()
          .isThrownBy(() -> timed.atomically(body))
          .withMessageContaining("wake");
    }
    assertThat(cell.peek()).isZero();
  }

  private static void assertEnded(ThrowingCallable use) {
    assertThatIllegalStateException().isThrownBy(use).withMessageContaining("after the end");
  }
}
