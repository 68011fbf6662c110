package dev.entente;

import static java.util.Objects.requireNonNull;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Slots;
import dev.entente.engine.deferred.Computation;
import dev.entente.engine.kernel.Transaction;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A value that a body passes along without looking at it. It is read at commit, so a body whose
 * reads are all deferred is never rerun.
 *
 * <pre>{@code
 * atomically(tx -> {                       // a swap that cannot conflict
 *   Deferred<String> a = left.defer(tx), b = right.defer(tx);
 *   left.setDeferred(tx, b);
 *   right.setDeferred(tx, a);
 * });
 * }</pre>
 *
 * <p>The functions run at commit, in program order, once each however often their result is used.
 * Other commits to the written variables wait meanwhile, so keep them short. They must be pure: if
 * a variable that the transaction only reads changes just then, the commit starts over and applies
 * them again. A function that throws rolls the transaction back, and the exception reaches the
 * caller; if it throws in {@link #get}, only what needs its value fails.
 *
 * <p>Until the commit a deferred value belongs to its attempt, and a rollback makes it unusable.
 * After the commit it is a constant.
 *
 * @param <T> the type of the value
 */
public final class Deferred<T extends @Nullable Object> extends Computation {
  private Deferred() {}

  static <T extends @Nullable Object> Deferred<T> of(Txn tx, Cell variable) {
    Deferred<T> deferred = new Deferred<>();
    deferred.deferTo(Transaction.of(tx), variable);
    return deferred;
  }

  void assign(Txn tx, Cell variable) {
    writeTo(Transaction.of(tx), variable);
  }

  /** Returns a deferred function of this value. */
  public <U extends @Nullable Object> Deferred<U> map(Function<? super T, ? extends U> f) {
    Deferred<U> mapped = new Deferred<>();
    mapped.deriveFrom(this, requireNonNull(f, "f"));
    return mapped;
  }

  /** Returns a deferred function of this value and another. */
  public <U extends @Nullable Object, R extends @Nullable Object> Deferred<R> combine(
      Deferred<U> other, BiFunction<? super T, ? super U, ? extends R> f) {
    Deferred<R> combined = new Deferred<>();
    combined.deriveFrom(this, requireNonNull(other, "other"), requireNonNull(f, "f"));
    return combined;
  }

  /** Computes the value now. From here on, a commit to a variable behind it is a conflict. */
  public T get(Txn tx) {
    return Slots.cast(force(Transaction.of(tx)));
  }

  /**
   * Returns the value that the commit used. A finalizer and an {@code afterCommit} action can call
   * this too.
   *
   * @throws IllegalStateException if the transaction has not committed
   */
  public T result() {
    return Slots.cast(committedValue());
  }
}
