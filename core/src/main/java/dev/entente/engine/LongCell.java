package dev.entente.engine;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A cell of one {@code long}. The lock word orders its accesses, and opaque mode only keeps them
 * from tearing. The {@code hybrid} mode loads plainly, so that the compiler can move a direct
 * body's loads; no word comes back there, so a torn value fails the second look at the word.
 */
public abstract class LongCell extends Cell {
  private static final VarHandle VALUE = Fields.handle(MethodHandles.lookup(), "value", long.class);

  private long value;

  protected LongCell(long initial) {
    value = initial;
  }

  @Override
  final boolean holdsRef(int slot) {
    return false;
  }

  @Override
  final long bitsAt(int slot) {
    return Modes.HYBRID ? value : (long) VALUE.getOpaque(this);
  }

  @Override
  final void store(int slot, long bits, @Nullable Object ref) {
    VALUE.setOpaque(this, bits);
  }
}
