package dev.entente.engine.parts;

import static dev.entente.engine.cell.Slots.WHOLE;

import dev.entente.engine.cell.Slots;
import dev.entente.engine.kernel.Handle;
import dev.entente.engine.kernel.Reads;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.kernel.Writes;
import dev.entente.engine.predicate.PredicateCondition;
import dev.entente.engine.variable.Part;
import dev.entente.engine.variable.RefCell;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A variable of one reference inside a collection or a synchronizer. */
public class RefPart<T extends @Nullable Object> extends RefCell implements Part {
  private final Object whole;
  private final String role;

  public RefPart(Object whole, String role, T initial) {
    super(initial);
    this.whole = whole;
    this.role = role;
  }

  public final T get(Handle handle) {
    return Slots.cast(Reads.ref(Transaction.of(handle), this, WHOLE));
  }

  public final void set(Handle handle, T value) {
    Writes.ref(Transaction.of(handle), this, WHOLE, value);
  }

  public final T peek() {
    return Slots.cast(Slots.peekRef(this, WHOLE));
  }

  public final boolean test(Handle handle, Predicate<? super T> predicate) {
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
