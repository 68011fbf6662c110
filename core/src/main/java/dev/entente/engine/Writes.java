package dev.entente.engine;

import static dev.entente.engine.Change.ADD;
import static dev.entente.engine.Change.SET;
import static dev.entente.engine.Transaction.DIRECT;
import static dev.entente.engine.Transaction.LOGGED;

import org.jspecify.annotations.Nullable;

/**
 * Changes a slot for an attempt. The short paths store in place if it is direct, use one of the
 * first two registers, or go straight to an entry of its log. All else takes the {@linkplain
 * #change general path}.
 */
public final class Writes {
  private Writes() {}

  public static void bits(Transaction transaction, Cell cell, int slot, long bits) {
    if (inPlace(transaction, cell, slot)) {
      cell.store(slot, bits, null);
    } else if (!(transaction.usesRegisters(slot) && transaction.registers().noteBits(cell, bits))) {
      Write entry = transaction.usesLog(slot) ? transaction.writes.tryOpen(cell) : null;
      if (entry != null) {
        entry.setBits(bits);
      } else {
        divert(transaction, cell, slot, SET, bits, null);
      }
    }
  }

  public static void ref(Transaction transaction, Cell cell, int slot, @Nullable Object ref) {
    if (inPlace(transaction, cell, slot)) {
      cell.store(slot, 0, ref);
    } else if (!(transaction.usesRegisters(slot) && transaction.registers().noteRef(cell, ref))) {
      Write entry = transaction.usesLog(slot) ? transaction.writes.tryOpen(cell) : null;
      if (entry != null) {
        entry.setRef(ref);
      } else {
        divert(transaction, cell, slot, SET, 0, ref);
      }
    }
  }

  /** Adds to a slot without reading it. */
  public static void add(Transaction transaction, Cell cell, int slot, long delta) {
    if (inPlace(transaction, cell, slot)) {
      cell.store(slot, cell.bitsAt(slot) + delta, null);
    } else if (!(transaction.usesRegisters(slot)
        && transaction.registers().noteAddition(cell, delta))) {
      Write entry = transaction.usesLog(slot) ? transaction.writes.tryOpen(cell) : null;
      if (entry != null) {
        entry.add(delta);
      } else {
        divert(transaction, cell, slot, ADD, delta, null);
      }
    }
  }

  private static boolean inPlace(Transaction transaction, Cell cell, int slot) {
    return Modes.HYBRID && transaction.mode == DIRECT && transaction.direct().prepare(cell, slot);
  }

  private static void divert(
      Transaction transaction, Cell cell, int slot, int kind, long bits, @Nullable Object ref) {
    OutOfLine.change(transaction, cell, slot, kind, bits, ref);
  }

  /** Makes a {@link Change} of either kind, in an attempt that does not write in place. */
  static void change(
      Transaction transaction, Cell cell, int slot, int kind, long bits, @Nullable Object ref) {
    if (transaction.usesRegisters(slot)
        && transaction.registers().noteInRest(cell, kind, bits, ref)) {
      return;
    }
    Trace trace = readyLog(transaction);
    Write entry = transaction.writes.open(cell, slot);
    if (kind == SET) {
      entry.become(SET, bits, ref);
    } else if (entry.kind == Write.COMPUTED) {
      transaction.call().computations().add(entry, bits);
    } else {
      entry.add(bits);
    }
    if (trace != null) {
      trace.change(cell, slot, kind, bits, ref);
    }
  }

  /** Readies the attempt to log a write, and returns the trace that records it, if any. */
  static @Nullable Trace readyLog(Transaction transaction) {
    if (transaction.mode == LOGGED) {
      return null;
    }
    transaction.spill();
    transaction.requireWritable();
    return transaction.trace();
  }
}
