package dev.entente.engine;

import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An operation that a {@link Trace} records as one step, because the cells that it uses come and
 * go: a replay runs it afresh and compares the results.
 */
final class Compound {
  private Compound() {}

  /**
   * Runs an operation, and records it if a block is being traced.
   *
   * @param alike whether a block would go on in the same way after either of two results
   */
  static <R extends @Nullable Object> R run(
      Transaction transaction, Function<Transaction, R> operation, BiPredicate<R, R> alike) {
    Trace trace = transaction.trace();
    if (trace == null) {
      return operation.apply(transaction);
    }
    Call call = Objects.requireNonNull(transaction.call);
    call.trace = null;
    try {
      R result = operation.apply(transaction);
      trace.add(replay -> alike.test(result, run(replay.transaction(), operation, alike)));
      return result;
    } catch (Throwable e) {
      trace.spoil();
      throw e;
    } finally {
      call.trace = trace;
    }
  }
}
