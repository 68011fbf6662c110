package dev.entente.engine;

import org.jspecify.annotations.Nullable;

/** One of the {@link Registers}: all that a small transaction has done to one cell. */
final class Register extends Change {
  /** The kind of the register that ends the list, and never holds a cell. */
  static final byte END = -1;

  /** The last register's is the end, and the end's is itself. */
  final Register next;

  /** Null while the register is free. */
  @Nullable Cell cell;

  /** Whether the cell was read. */
  boolean read;

  /** The word that was read, or else the one that the commit replaced with its lock. */
  long word;

  /** Makes the end of a list. */
  Register() {
    next = this;
    kind = END;
  }

  Register(Register next) {
    this.next = next;
  }

  /** Notes a read, unless the attempt has written the cell or another transaction owns it. */
  boolean admit(Cell source, long seen) {
    if (kind != NOTHING || Word.isOwned(seen)) {
      return false;
    }
    cell = source;
    word = seen;
    read = true;
    return true;
  }

  /** Makes this the register of a cell that is about to be written, unless it is the end. */
  boolean open(Cell target) {
    if (cell == null) {
      if (kind == END) {
        return false;
      }
      cell = target;
      read = false;
    }
    return true;
  }
}
