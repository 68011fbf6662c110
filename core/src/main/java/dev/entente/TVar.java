package dev.entente;

import static dev.entente.engine.cell.Slots.WHOLE;
import static java.util.Objects.requireNonNull;

import dev.entente.engine.cell.Slots;
import dev.entente.engine.diagnostics.Names;
import dev.entente.engine.kernel.Reads;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.kernel.Writes;
import dev.entente.engine.predicate.PredicateCondition;
import dev.entente.engine.run.Formatting;
import dev.entente.engine.variable.RefCell;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A variable that transactions read and write. It may hold null. Its value should be immutable: a
 * change made inside the object is neither isolated nor undone.
 *
 * @param <T> the type of the value
 */
public final class TVar<T extends @Nullable Object> extends RefCell {
  private TVar(T initial) {
    super(initial);
  }

  /** Makes a variable, inside a transaction or outside. No rollback undoes its initial value. */
  public static <T extends @Nullable Object> TVar<T> of(T initial) {
    return new TVar<>(initial);
  }

  /**
   * Gives this variable a name for {@code toString} and flight recordings, and returns it. The name
   * replaces any earlier one, at once: it is no part of a transaction.
   */
  public TVar<T> named(String name) {
    return Names.give(this, name);
  }

  /** Returns the value. From here on, another commit to this variable is a conflict. */
  public T get(Txn tx) {
    return Slots.cast(Reads.ref(Transaction.of(tx), this, WHOLE));
  }

  /** Sets the value. A write alone never conflicts. */
  public void set(Txn tx, T value) {
    Writes.ref(Transaction.of(tx), this, WHOLE, value);
  }

  /** Sets the value, and returns the one that it had. */
  public T getAndSet(Txn tx, T value) {
    T old = get(tx);
    set(tx, value);
    return old;
  }

  /** Replaces the value with a function of it, and returns the new value. */
  public T update(Txn tx, UnaryOperator<T> f) {
    requireNonNull(f, "f");
    T updated = f.apply(get(tx));
    set(tx, updated);
    return updated;
  }

  /**
   * Returns the last committed value, at about the cost of a volatile read. It is never part of a
   * transaction: inside a body it ignores that body's writes, and cannot wake a retry.
   */
  public T peek() {
    return Slots.cast(Slots.peekRef(this, WHOLE));
  }

  /**
   * Tests the value. The transaction depends on the answer alone: a commit that leaves it the same
   * neither conflicts nor ends a wait. The predicate is asked again after such commits, so it must
   * be a pure function of its argument.
   */
  public boolean test(Txn tx, Predicate<? super T> p) {
    return PredicateCondition.of(this, requireNonNull(p, "p")).answerIn(Transaction.of(tx));
  }

  /** Returns the value at this point of the body, without reading it until the commit. */
  public Deferred<T> defer(Txn tx) {
    return Deferred.of(tx, this);
  }

  /** Sets the value to one that need not be known until the commit. */
  public void setDeferred(Txn tx, Deferred<? extends T> value) {
    requireNonNull(value, "value").assign(tx, this);
  }

  /**
   * Replaces the value with a pure function of it, applied at commit. Unlike {@link #update} it
   * cannot conflict, unless the body reads the value.
   */
  public void updateDeferred(Txn tx, UnaryOperator<T> f) {
    requireNonNull(f, "f");
    setDeferred(tx, defer(tx).map(f));
  }

  /**
   * Tells a listener of every later commit to this variable, with the values before and after it.
   *
   * <p>The listener is called on the executor, once for each commit, in commit order, one call at a
   * time, and after the commit is visible. It may run transactions. What it throws goes to its
   * thread's uncaught exception handler. When it is over 4,096 commits behind, each committer waits
   * for it after committing. Commits made before the registration is closed are still reported.
   *
   * @throws IllegalStateException if called inside a transaction
   */
  public Registration onChange(Executor executor, BiConsumer<? super T, ? super T> beforeAndAfter) {
    return Registrations.listen(this, executor, beforeAndAfter);
  }

  /** Shows the last committed value. */
  @Override
  public String toString() {
    return Names.label(this, "TVar[" + Formatting.full(peek()) + "]");
  }
}
