package dev.entente.engine.variable;

import dev.entente.base.Variable;
import org.jspecify.annotations.Nullable;

/** A cell of one reference. */
public abstract class RefCell extends Variable {
  protected @Nullable Object value;

  protected RefCell(@Nullable Object initial) {
    value = initial;
  }

  /** Makes an empty cell with a hash of the caller's choice. */
  protected RefCell(int hash) {
    super(hash);
  }

  @Override
  protected final boolean holdsRef(int slot) {
    return true;
  }

  @Override
  protected final @Nullable Object refAt(int slot) {
    return value;
  }

  @Override
  protected final void store(int slot, long bits, @Nullable Object ref) {
    if (value != ref) { // Even a store that changes nothing would make work for the collector.
      value = ref;
    }
  }
}
