package dev.entente;

import static java.util.Objects.requireNonNull;

import dev.entente.engine.cell.Slots;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.local.Locals;
import org.jspecify.annotations.Nullable;

/**
 * A variable that each transaction has its own copy of, as each thread has of a {@link
 * ThreadLocal}. Every attempt starts with the initial value. A nested transaction shares the copy,
 * and what it sets is undone with it. No other transaction sees the copy, so it never conflicts and
 * cannot end a wait, and a {@linkplain Stm#snapshot snapshot} may set it too.
 *
 * @param <T> the type of the value
 */
public final class TxnLocal<T extends @Nullable Object> {
  private final T initial;

  private TxnLocal(T initial) {
    this.initial = initial;
  }

  /** Makes a variable. All transactions share the initial value, so it should be immutable. */
  public static <T extends @Nullable Object> TxnLocal<T> of(T initial) {
    return new TxnLocal<>(initial);
  }

  /** Returns what this attempt last set, or else the initial value. */
  public T get(Txn tx) {
    return Slots.cast(Locals.get(Transaction.of(requireNonNull(tx, "tx")), this, initial));
  }

  /** Sets the value for the rest of this attempt. */
  public void set(Txn tx, T value) {
    Locals.set(Transaction.of(requireNonNull(tx, "tx")), this, value);
  }

  @Override
  public String toString() {
    return "TxnLocal";
  }
}
