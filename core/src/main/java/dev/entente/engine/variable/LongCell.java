package dev.entente.engine.variable;

import dev.entente.base.Variable;
import dev.entente.engine.support.Fields;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A cell of one {@code long}. The lock word orders its accesses, and opaque mode only keeps them
 * from tearing.
 */
public abstract class LongCell extends Variable {
  private static final VarHandle VALUE =
      Fields.handle(MethodHandles.lookup(), LongCell.class, "value", long.class);

  private long value;

  protected LongCell(long initial) {
    value = initial;
  }

  @Override
  protected final boolean holdsRef(int slot) {
    return false;
  }

  @Override
  protected final long bitsAt(int slot) {
    return (long) VALUE.getOpaque(this);
  }

  @Override
  protected final long bitsAtRest(int slot) {
    return value;
  }

  @Override
  protected final void store(int slot, long bits, @Nullable Object ref) {
    VALUE.setOpaque(this, bits);
  }
}
