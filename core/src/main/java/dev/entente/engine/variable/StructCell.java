package dev.entente.engine.variable;

import dev.entente.base.Variable;
import dev.entente.engine.cell.Cells;
import dev.entente.engine.cell.Clock;
import dev.entente.engine.cell.Locking;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A cell of words and references, each numbered from 0. Words have the even slots. */
public abstract class StructCell extends Variable {
  protected StructCell() {}

  protected abstract long loadWord(int index);

  protected abstract @Nullable Object loadRef(int index);

  protected abstract void storeWord(int index, long word);

  protected abstract void storeRef(int index, @Nullable Object ref);

  /** Returns what {@code loads} makes of the fields, from a run that no commit overlapped. */
  protected final <T> T peekFields(Supplier<T> loads) {
    Locking.current().unlockForCaller(this);
    while (true) {
      long now = Clock.now();
      long before = Cells.unlockedWord(this);
      if (before > now) {
        // Until the clock reaches this stamp, a later commit can leave the very same word.
        Clock.reach(before);
        continue;
      }
      T fields = loads.get();
      if (Cells.stillHas(this, before)) {
        return fields;
      }
    }
  }

  @Override
  protected final boolean holdsRef(int slot) {
    return (slot & 1) != 0;
  }

  @Override
  protected final long bitsAt(int slot) {
    return holdsRef(slot) ? 0 : loadWord(slot >>> 1);
  }

  @Override
  protected final @Nullable Object refAt(int slot) {
    return holdsRef(slot) ? loadRef(slot >>> 1) : null;
  }

  @Override
  protected final void store(int slot, long bits, @Nullable Object ref) {
    if (holdsRef(slot)) {
      storeRef(slot >>> 1, ref);
    } else {
      storeWord(slot >>> 1, bits);
    }
  }
}
