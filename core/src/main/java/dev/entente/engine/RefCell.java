package dev.entente.engine;

import org.jspecify.annotations.Nullable;

/** A cell of one reference. */
public abstract class RefCell extends Cell {
  @Nullable Object value;

  protected RefCell(@Nullable Object initial) {
    value = initial;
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
    value = ref;
  }
}
