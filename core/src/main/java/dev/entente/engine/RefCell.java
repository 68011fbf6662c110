package dev.entente.engine;

import org.jspecify.annotations.Nullable;

/** A cell of one reference. */
public abstract class RefCell extends Cell {
  @Nullable Object value;

  protected RefCell(@Nullable Object initial) {
    value = initial;
  }

  /** Makes an empty cell with a hash of the caller's choice. */
  RefCell(int hash) {
    super(hash);
  }

  @Override
  final boolean holdsRef(int slot) {
    return true;
  }

  @Override
  final @Nullable Object refAt(int slot) {
    return value;
  }

  @Override
  final void store(int slot, long bits, @Nullable Object ref) {
    if (value != ref) { // Even a store that changes nothing would make work for the collector.
      value = ref;
    }
  }
}
