package dev.entente.engine.kernel;

import dev.entente.engine.cell.Value;
import org.jspecify.annotations.Nullable;

/** What a commit will do to one slot. */
public class Change extends Value {
  // The kinds: not an enum, because storing a reference costs a garbage collector's barrier.
  static final int NOTHING = 0;

  /** Add {@link #bits} to whatever the slot holds at commit. */
  public static final int ADD = 1;

  public static final int SET = 2;

  public int kind;

  final void setBits(long value) {
    kind = SET;
    bits = value;
  }

  final void setRef(@Nullable Object value) {
    kind = SET;
    ref = value;
  }

  public final void add(long delta) {
    if (kind == NOTHING) {
      kind = ADD;
      bits = delta;
    } else {
      bits += delta;
    }
  }

  final void become(int otherKind, long otherBits, @Nullable Object otherRef) {
    kind = otherKind;
    bits = otherBits;
    ref = otherRef;
  }
}
