package dev.entente.engine.parts;

import static dev.entente.engine.cell.Slots.WHOLE;

import dev.entente.engine.cell.Slots;
import dev.entente.engine.kernel.Handle;
import dev.entente.engine.kernel.Reads;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.kernel.Writes;
import dev.entente.engine.predicate.PredicateCondition;
import dev.entente.engine.variable.LongCell;
import dev.entente.engine.variable.Part;
import java.util.function.LongPredicate;

/** A variable of one {@code long} inside a collection or a synchronizer. */
public class LongPart extends LongCell implements Part {
  private final Object whole;
  private final String role;

  public LongPart(Object whole, String role, long initial) {
    super(initial);
    this.whole = whole;
    this.role = role;
  }

  public final long get(Handle handle) {
    return Reads.bits(Transaction.of(handle), this, WHOLE);
  }

  public final void set(Handle handle, long value) {
    Writes.bits(Transaction.of(handle), this, WHOLE, value);
  }

  public final void add(Handle handle, long delta) {
    Writes.add(Transaction.of(handle), this, WHOLE, delta);
  }

  public final long peek() {
    return Slots.peekBits(this, WHOLE);
  }

  public final boolean test(Handle handle, LongPredicate predicate) {
    return PredicateCondition.of(this, predicate).answerIn(Transaction.of(handle));
  }

  @Override
  public final Object whole() {
    return whole;
  }

  @Override
  public final String role() {
    return role;
  }
}
