package dev.entente;

import static dev.entente.engine.cell.Slots.WHOLE;
import static java.util.Objects.requireNonNull;

import dev.entente.engine.cell.Slots;
import dev.entente.engine.diagnostics.Names;
import dev.entente.engine.kernel.Reads;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.kernel.Writes;
import dev.entente.engine.predicate.PredicateCondition;
import dev.entente.engine.variable.LongCell;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.LongPredicate;

/** A {@link TVar} of an unboxed {@code long}, with an addition that cannot conflict. */
public final class TLong extends LongCell {
  private TLong(long initial) {
    super(initial);
  }

  /** Makes a variable, inside a transaction or outside. No rollback undoes its initial value. */
  public static TLong of(long initial) {
    return new TLong(initial);
  }

  /** Names this variable, as {@link TVar#named} does, and returns it. */
  public TLong named(String name) {
    return Names.give(this, name);
  }

  /** Returns the value. From here on, another commit to this variable is a conflict. */
  public long get(Txn tx) {
    return Reads.bits(Transaction.of(tx), this, WHOLE);
  }

  /** Sets the value. A write alone never conflicts. */
  public void set(Txn tx, long value) {
    Writes.bits(Transaction.of(tx), this, WHOLE, value);
  }

  /** Sets the value, and returns the one that it had. */
  public long getAndSet(Txn tx, long value) {
    long old = get(tx);
    set(tx, value);
    return old;
  }

  /**
   * Adds to the value at commit, wrapping round on overflow as {@code +} does. It cannot conflict
   * unless the body also reads the value, which then includes the addition.
   */
  public void add(Txn tx, long delta) {
    Writes.add(Transaction.of(tx), this, WHOLE, delta);
  }

  /** Returns the last committed value, as {@link TVar#peek} does. */
  public long peek() {
    return Slots.peekBits(this, WHOLE);
  }

  /** Tests the value and depends on the answer alone, as {@link TVar#test} does. */
  public boolean test(Txn tx, LongPredicate p) {
    return PredicateCondition.of(this, requireNonNull(p, "p")).answerIn(Transaction.of(tx));
  }

  /** Returns the value at this point of the body, without reading it until the commit. */
  public Deferred<Long> defer(Txn tx) {
    return Deferred.of(tx, this);
  }

  /**
   * Sets the value to one that need not be known until the commit. If it turns out to be null, the
   * transaction ends with {@link NullPointerException}.
   */
  public void setDeferred(Txn tx, Deferred<Long> value) {
    requireNonNull(value, "value").assign(tx, this);
  }

  /** Tells a listener of every later commit, as {@link TVar#onChange} does. */
  public Registration onChange(
      Executor executor, BiConsumer<? super Long, ? super Long> beforeAndAfter) {
    return Registrations.<Long>listen(this, executor, beforeAndAfter);
  }

  /** Shows the last committed value. */
  @Override
  public String toString() {
    return Names.label(this, "TLong[" + peek() + "]");
  }
}
