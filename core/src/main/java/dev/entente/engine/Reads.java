package dev.entente.engine;

import static dev.entente.engine.Slots.WHOLE;
import static dev.entente.engine.Transaction.LOGGED;
import static dev.entente.engine.Transaction.READING;
import static dev.entente.engine.Transaction.SMALL;
import static dev.entente.engine.Transaction.UNLOGGED;

import org.jspecify.annotations.Nullable;

/**
 * Reads a slot as an attempt sees it. The short path returns a committed value that is within the
 * horizon, or else what the attempt has set. All else takes the {@linkplain #value general path}.
 */
public final class Reads {
  private Reads() {}

  public static long bits(Transaction transaction, Cell cell, int slot) {
    if (transaction.readsDirectly()) {
      return cell.bitsAt(slot);
    }
    long word = cell.word;
    long bits = cell.bitsAt(slot);
    if (cell.stillHas(word)
        && (word <= transaction.unloggedHorizon || admit(transaction, cell, slot, word))) {
      return bits;
    }
    return isSetInRegister(transaction, cell, slot)
        ? transaction.registers().bitsFor(cell)
        : divert(transaction, cell, slot).bits;
  }

  public static @Nullable Object ref(Transaction transaction, Cell cell, int slot) {
    if (transaction.readsDirectly()) {
      return cell.refAt(slot);
    }
    long word = cell.word;
    Object ref = cell.refAt(slot);
    if (cell.stillHas(word)
        && (word <= transaction.unloggedHorizon || admit(transaction, cell, slot, word))) {
      return ref;
    }
    return isSetInRegister(transaction, cell, slot)
        ? transaction.registers().refFor(cell)
        : divert(transaction, cell, slot).ref;
  }

  /** Logs a read, if the committed value that goes with this word is the right one to return. */
  private static boolean admit(Transaction transaction, Cell cell, int slot, long word) {

    if (!transaction.accepts(word)) {
      return false;
    }
    int mode = transaction.mode;
    if (mode == SMALL) {
      if (slot == WHOLE && transaction.registers().noteRead(cell, word)) {
        return true;
      }
      if (transaction.registers().anyWritten()) {
        return false;
      }
      transaction.mode = READING;
    }
    if (mode <= READING || (mode == LOGGED && transaction.writes.find(cell, slot) == null)) {
      transaction.reads.add(cell, slot);
      return true;
    }
    if (mode == UNLOGGED) {
      transaction.unloggedHorizon = transaction.horizon;
      return true;
    }
    return false;
  }

  private static boolean isSetInRegister(Transaction transaction, Cell cell, int slot) {
    return transaction.usesRegisters(slot) && transaction.registers().kindFor(cell) == Change.SET;
  }

  private static Value divert(Transaction transaction, Cell cell, int slot) {
    return OutOfLine.read(transaction, cell, slot);
  }

  /** Makes a read that the short path could not, and leaves the registers only if it must. */
  static Value otherwise(Transaction transaction, Cell cell, int slot) {
    if (transaction.mode == LOGGED) {
      Write own = transaction.writes.find(cell, slot);
      if (own != null && own.kind == Change.SET) {
        return own;
      }
    } else if (transaction.usesRegisters(slot) && !transaction.hasWritten(cell)) {
      View view = transaction.view;
      Value value = view.observe(cell, slot);
      if (transaction.mode == SMALL && transaction.registers().noteRead(cell, view.seenWord)) {
        return value;
      }
    }
    return value(transaction, cell, slot);
  }

  /** Returns the slot as the attempt sees it. The result is good until the next operation. */
  static Value value(Transaction transaction, Cell cell, int slot) {
    transaction.spill();
    Value value = untraced(transaction, cell, slot);
    Trace trace = transaction.trace();
    if (trace != null) {
      trace.read(cell, slot, value);
    }
    return value;
  }

  /** Is {@link #value} for an attempt in the logs, as part of a step that is traced whole. */
  static Value untraced(Transaction transaction, Cell cell, int slot) {
    Snapshot snapshot = transaction.snapshot();
    if (snapshot != null) {
      return snapshot.read(cell, slot);
    }
    Write entry = transaction.writes.find(cell, slot);
    if (entry == null || entry.kind == Change.NOTHING) {
      return committed(transaction, cell, slot);
    }
    if (entry.kind == Change.ADD) {
      Value committed = committed(transaction, cell, slot);
      committed.bits += entry.bits;
      return committed;
    }
    if (entry.kind == Write.COMPUTED) {
      Computation computation = entry.computation();
      transaction.call().computations().force(computation);
      transaction.writes.open(cell, slot).checkComputed();
      entry.takeComputed();
    }
    return entry;
  }

  /** Reads a slot as it was before the attempt's own writes. */
  static Value committed(Transaction transaction, Cell cell, int slot) {
    Value value = transaction.view.observe(cell, slot);
    transaction.reads.add(cell, slot);
    return value;
  }
}
