package dev.entente.engine;

import static dev.entente.engine.Transaction.DIRECT;
import static dev.entente.engine.Transaction.LOGGED;

import org.jspecify.annotations.Nullable;

/** Changes a slot for an attempt: in place if it is direct, or in a register, or in the log. */
public final class Writes {
  private Writes() {}

  public static void bits(Transaction transaction, Cell cell, int slot, long bits) {
    if (inPlace(transaction, cell, slot)) {
      cell.store(slot, bits, null);
    } else if (!(transaction.usesRegisters(slot) && transaction.registers().noteBits(cell, bits))) {
      Trace trace = readyLog(transaction);
      transaction.writes.open(cell, slot).setBits(bits);
      if (trace != null) {
        trace.writeBits(cell, slot, bits);
      }
    }
  }

  public static void ref(Transaction transaction, Cell cell, int slot, @Nullable Object ref) {
    if (inPlace(transaction, cell, slot)) {
      cell.store(slot, 0, ref);
    } else if (!(transaction.usesRegisters(slot) && transaction.registers().noteRef(cell, ref))) {
      Trace trace = readyLog(transaction);
      transaction.writes.open(cell, slot).setRef(ref);
      if (trace != null) {
        trace.writeRef(cell, slot, ref);
      }
    }
  }

  /** Adds to a slot without reading it. */
  public static void add(Transaction transaction, Cell cell, int slot, long delta) {
    if (inPlace(transaction, cell, slot)) {
      cell.store(slot, cell.bitsAt(slot) + delta, null);
    } else if (!(transaction.usesRegisters(slot)
        && transaction.registers().noteAddition(cell, delta))) {
      Trace trace = readyLog(transaction);
      Write entry = transaction.writes.open(cell, slot);
      if (entry.kind == Write.COMPUTED) {
        transaction.call().computations().add(entry, delta);
      } else {
        entry.add(delta);
      }
      if (trace != null) {
        trace.add(cell, slot, delta);
      }
    }
  }

  private static boolean inPlace(Transaction transaction, Cell cell, int slot) {
    return Execution.HYBRID
        && transaction.mode == DIRECT
        && transaction.direct().prepare(cell, slot);
  }

  /** Readies the attempt to log a write, and returns the trace that records it, if any. */
  static @Nullable Trace readyLog(Transaction transaction) {
    if (transaction.mode == LOGGED) {
      return null;
    }
    OutOfLine.spill(transaction);
    transaction.requireWritable();
    return transaction.trace();
  }
}
