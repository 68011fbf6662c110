package dev.entente.engine.kernel;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Value;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Hears of each operation of an attempt, in a form in which a later attempt can repeat it. */
public interface Recorder {
  /** One operation. */
  interface Step {
    /** Repeats the operation, and returns whether the body would have gone on as it did. */
    boolean repeat(Transaction transaction);
  }

  /** Hears of a read, even of the attempt's own write. The value is good only during the call. */
  void read(Cell cell, int slot, Value value);

  /** Hears of a cell that the attempt depends on other than by a plain read. */
  default void dependOn(Cell cell) {}

  default void add(Step step) {}

  /** Adds an operation that tells the body nothing. */
  default void addEffect(Consumer<Transaction> effect) {
    add(
        transaction -> {
          effect.accept(transaction);
          return true;
        });
  }

  /** Runs an operation for {@link #asOneStep}. */
  default <R extends @Nullable Object> R runStep(
      Transaction transaction, Function<Transaction, R> operation, BiPredicate<R, R> alike) {
    return operation.apply(transaction);
  }

  /**
   * Runs an operation whose cells come and go, so that repeating it means running it afresh.
   *
   * @param alike whether a body would go on in the same way after either of two results
   */
  static <R extends @Nullable Object> R asOneStep(
      Transaction transaction, Function<Transaction, R> operation, BiPredicate<R, R> alike) {
    Recorder recorder = transaction.recorder();
    return recorder == null
        ? operation.apply(transaction)
        : recorder.runStep(transaction, operation, alike);
  }

  /** Notes that the attempt has done something that cannot be repeated. */
  static void spoil(Transaction transaction) {
    Recorder recorder = transaction.recorder();
    if (recorder != null) {
      recorder.add(again -> false);
    }
  }
}
