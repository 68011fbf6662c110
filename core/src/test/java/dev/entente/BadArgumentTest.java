package dev.entente;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.entente.support.Cell;
import dev.entente.support.EachKind;
import dev.entente.support.Kind;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A bad argument throws at the call, and a body that catches that can still commit. */
class BadArgumentTest {
  private static final int LENGTH = 40;

  private final TArray<String> strings = TArray.filled(LENGTH, "");
  private final TLongArray longs = TLongArray.ofLength(LENGTH);
  private final TVar<String> variable = TVar.of("");

  @ParameterizedTest
  @ValueSource(ints = {Integer.MIN_VALUE, -1, LENGTH, 63, 64, Integer.MAX_VALUE})
  void anIndexOutOfBoundsIsRefused(int index) {
    atomically(
        tx -> {
          assertEachThrows(
              IndexOutOfBoundsException.class,
              () -> strings.get(tx, index),
              () -> strings.set(tx, index, "bad"),
              () -> strings.peek(index),
              () -> longs.get(tx, index),
              () -> longs.set(tx, index, 1),
              () -> longs.add(tx, index, 1),
              () -> longs.peek(index));
          variable.set(tx, "committed");
        });
    assertThat(variable.peek()).isEqualTo("committed");
    assertThat(IntStream.range(0, LENGTH).mapToObj(strings::peek)).containsOnly("");
    assertThat(IntStream.range(0, LENGTH).mapToLong(longs::peek)).containsOnly(0L);
  }

  @ParameterizedTest
  @ValueSource(ints = {Integer.MIN_VALUE, -1})
  void aNegativeLengthIsRefused(int length) {
    assertEachThrows(
        IllegalArgumentException.class,
        () -> TArray.filled(length, ""),
        () -> TLongArray.ofLength(length));
  }

  @Test
  void aNullArgumentToAnEntryPointIsRefused() {
    Transactor transactor = Stm.named("named");
    assertEachThrows(
        NullPointerException.class,
        () -> atomically(null),
        () -> atomicallyGet(null),
        () -> Stm.named(null),
        () -> transactor.atomically(null),
        () -> transactor.atomicallyGet(null),
        () -> transactor.withTimeout(null));
  }

  @EachKind
  void aNullTxnIsRefused(Kind kind) {
    Cell cell = kind.cell();
    assertEachThrows(
        NullPointerException.class,
        () -> cell.get(null),
        () -> cell.set(null, 1),
        () -> cell.add(null, 1));
  }

  @Test
  void aNullArgumentInABodyIsRefusedBeforeAnythingRuns() {
    TxnFunction<String, RuntimeException> write = tx -> variable.update(tx, value -> "bad");
    atomically(
        tx ->
            assertEachThrows(
                NullPointerException.class,
                () -> variable.update(tx, null),
                () -> tx.retryFor(null),
                () -> tx.orElse(write, null),
                () -> tx.orElse(null, write),
                () -> tx.firstOf(null),
                () -> tx.firstOf(Arrays.asList(write, null)),
                () -> tx.afterCommit(null),
                () -> tx.afterRollback(null),
                () -> atomically(null)));
    assertThat(variable.peek()).isEmpty();
  }

  private static void assertEachThrows(Class<? extends Throwable> type, ThrowingCallable... calls) {
    for (int i = 0; i < calls.length; i++) {
      assertThat(catchThrowable(calls[i])).as("call %d", i).isInstanceOf(type);
    }
  }
}
