package dev.entente.engine.kernel;

import static dev.entente.engine.cell.Slots.WHOLE;
import static dev.entente.engine.kernel.Transaction.LOGGED;
import static dev.entente.engine.kernel.Transaction.READING;
import static dev.entente.engine.kernel.Transaction.SMALL;
import static dev.entente.engine.kernel.Transaction.UNLOGGED;
import static java.util.Objects.requireNonNull;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Cells;
import dev.entente.engine.cell.Value;
import dev.entente.engine.support.OutOfLine;
import org.jspecify.annotations.Nullable;

/**
 * Reads a slot as an attempt sees it. The short path returns a committed value that is within the
 * horizon, or else what the attempt has set. All else takes the {@linkplain #value general path}.
 */
public final class Reads {
  private Reads() {}

  public static long bits(Transaction transaction, Cell cell, int slot) {
    Observer.noteRead(transaction, cell);
    if (transaction.readsInPlace()) {
      return Cells.bitsAtRest(cell, slot);
    }
    long word = Cells.word(cell);
    long bits = Cells.bits(cell, slot);
    if (Cells.stillHas(cell, word)
        && (word <= transaction.unloggedHorizon || admit(transaction, cell, slot, word))) {
      return bits;
    }
    return isSetInRegister(transaction, cell, slot)
        ? transaction.registers().bitsFor(cell)
        : divert(transaction, cell, slot).bits;
  }

  public static @Nullable Object ref(Transaction transaction, Cell cell, int slot) {
    Observer.noteRead(transaction, cell);
    if (transaction.readsInPlace()) {
      return Cells.ref(cell, slot);
    }
    long word = Cells.word(cell);
    Object ref = Cells.ref(cell, slot);
    if (Cells.stillHas(cell, word)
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
    int logState = transaction.logState;
    if (logState == SMALL) {
      if (slot == WHOLE && transaction.registers().noteRead(cell, word)) {
        return true;
      }
      if (transaction.registers().anyWritten()) {
        return false;
      }
      transaction.logState = READING;
    }
    if (logState <= READING
        || (logState == LOGGED && transaction.writes.find(cell, slot) == null)) {
      transaction.reads.add(cell, slot);
      return true;
    }
    if (logState == UNLOGGED) {
      transaction.unloggedHorizon = transaction.horizon;
      return true;
    }
    return false;
  }

  private static boolean isSetInRegister(Transaction transaction, Cell cell, int slot) {
    return transaction.usesRegisters(slot) && transaction.registers().kindFor(cell) == Change.SET;
  }

  private static Value divert(Transaction transaction, Cell cell, int slot) {
    return Slow.otherwise(transaction, cell, slot);
  }

  /** Makes a read that the short path could not, and leaves the registers only if it must. */
  private static Value otherwise(Transaction transaction, Cell cell, int slot) {
    if (transaction.logState == LOGGED) {
      Write own = transaction.writes.find(cell, slot);
      if (own != null && own.kind == Change.SET) {
        return own;
      }
    } else if (transaction.usesRegisters(slot) && !transaction.hasWritten(cell)) {
      View view = transaction.view;
      Value value = view.observe(cell, slot);
      if (transaction.logState == SMALL && transaction.registers().noteRead(cell, view.seenWord)) {
        return value;
      }
    }
    return value(transaction, cell, slot);
  }

  /** Returns the slot as the attempt sees it. The result is good until the next operation. */
  public static Value value(Transaction transaction, Cell cell, int slot) {
    transaction.spill();
    Value value = unrecorded(transaction, cell, slot);
    Recorder recorder = transaction.recorder();
    if (recorder != null) {
      recorder.read(cell, slot, value);
    }
    return value;
  }

  /** Like {@link #value} for an attempt in the logs, as part of a step that is recorded whole. */
  public static Value unrecorded(Transaction transaction, Cell cell, int slot) {
    Call.Source source = transaction.source();
    if (source != null) {
      return source.read(cell, slot);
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
    if (entry.kind == Write.LATE) {
      requireNonNull(transaction.call().lateReads).force(entry.late());
      transaction.writes.open(cell, slot).checkLate();
      entry.takeLate();
    }
    return entry;
  }

  /** Reads a slot as it was before the attempt's own writes. */
  public static Value committed(Transaction transaction, Cell cell, int slot) {
    Value value = transaction.view.observe(cell, slot);
    transaction.reads.add(cell, slot);
    return value;
  }

  @SuppressWarnings("serial")
  private static final class Slow extends OutOfLine {
    static Value otherwise(Transaction transaction, Cell cell, int slot) {
      return Reads.otherwise(transaction, cell, slot);
    }
  }
}
