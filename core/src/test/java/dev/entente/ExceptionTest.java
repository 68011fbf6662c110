package dev.entente;

import static dev.entente.Stm.atomically;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.support.Cell;
import dev.entente.support.EachKind;
import dev.entente.support.Kind;
import dev.entente.support.Rejected;
import dev.entente.support.Worker;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class ExceptionTest {
  @EachKind
  void whateverABodyThrowsUndoesItAndReachesTheCallerUnchanged(Kind kind) {
    Cell cell = kind.cell();
    Worker waiter = Worker.blockedIn(() -> atomically(tx -> tx.check(cell.get(tx) == 1)));
    for (Throwable fault :
        List.of(
            new IOException(),
            new ArithmeticException(),
            new StackOverflowError(),
            new OutOfMemoryError())) {
      assertThatThrownBy(
              () ->
                  atomically(
                      tx -> {
                        cell.set(tx, 100);
                        raise(fault);
                      }))
          .isSameAs(fault);
      assertThat(cell.peek()).isZero();
    }
    Worker.start(() -> atomically(tx -> cell.add(tx, 1))).join();
    waiter.join();
  }

  @Test
  void anUpdateFunctionThatThrowsLeavesTheValue() {
    TVar<Integer> variable = TVar.of(0);
    atomically(
        tx ->
            assertThatThrownBy(() -> variable.update(tx, value -> 1 / value))
                .isInstanceOf(ArithmeticException.class));
    assertThat(variable.peek()).isZero();
  }

  @Test
  void aVariableThatEscapesARolledBackBlockHoldsItsInitialValue() {
    AtomicReference<TVar<String>> escaped = new AtomicReference<>();
    assertThatThrownBy(
            () ->
                atomically(
                    tx -> {
                      escaped.set(TVar.of("initial"));
                      escaped.get().set(tx, "undone");
                      throw new Rejected();
                    }))
        .isInstanceOf(Rejected.class);
    atomically(tx -> escaped.get().update(tx, value -> value + " and usable"));
    assertThat(escaped.get().peek()).isEqualTo("initial and usable");
  }

  private static void raise(Throwable fault) throws Exception {
    if (fault instanceof Error error) {
      throw error;
    }
    throw (Exception) fault;
  }
}
