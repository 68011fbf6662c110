package dev.entente.engine.kernel;

import static dev.entente.engine.cell.Slots.WHOLE;
import static dev.entente.engine.kernel.Change.ADD;
import static dev.entente.engine.kernel.Change.SET;
import static dev.entente.engine.kernel.Transaction.LOGGED;
import static java.util.Objects.requireNonNull;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Cells;
import dev.entente.engine.support.OutOfLine;
import org.jspecify.annotations.Nullable;

/**
 * Changes a slot for an attempt. The short paths store in place, use one of the first two
 * registers, or go straight to an entry of its log. All else takes the {@linkplain #change general
 * path}.
 */
public final class Writes {
  private Writes() {}

  public static void bits(Transaction transaction, Cell cell, int slot, long bits) {
    if (transaction.writesInPlace(cell, slot)) {
      Cells.store(cell, slot, bits, null);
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
    if (transaction.writesInPlace(cell, slot)) {
      Cells.store(cell, slot, 0, ref);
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
    if (transaction.writesInPlace(cell, slot)) {
      Cells.store(cell, slot, Cells.bitsAtRest(cell, slot) + delta, null);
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

  private static void divert(
      Transaction transaction, Cell cell, int slot, int kind, long bits, @Nullable Object ref) {
    Slow.change(transaction, cell, slot, kind, bits, ref);
  }

  /** Makes a {@link Change} of either kind, in an attempt that does not write in place. */
  private static void change(
      Transaction transaction, Cell cell, int slot, int kind, long bits, @Nullable Object ref) {
    if (transaction.usesRegisters(slot)
        && transaction.registers().noteInSecondPair(cell, kind, bits, ref)) {
      return;
    }
    Recorder recorder = readyLog(transaction);
    Write entry = transaction.writes.open(cell, slot);
    if (kind == SET) {
      entry.become(SET, bits, ref);
    } else if (entry.kind == Write.LATE) {
      entry.setLate(requireNonNull(transaction.call().lateReads).plus(entry.late(), bits));
    } else {
      entry.add(bits);
    }
    if (recorder != null) {
      recorder.addEffect(again -> change(again, cell, slot, kind, bits, ref));
    }
  }

  /** Writes a value of the attempt's {@link LateReads} to a single-slot cell. */
  public static void late(Transaction transaction, Cell cell, LateValue value) {
    readyLog(transaction);
    transaction.writes.open(cell, WHOLE).setLate(value);
  }

  /** Readies the attempt to log a write, and returns its recorder, if any. */
  private static @Nullable Recorder readyLog(Transaction transaction) {
    if (transaction.logState == LOGGED) {
      return null;
    }
    transaction.spill();
    transaction.requireWritable();
    return transaction.recorder();
  }

  @SuppressWarnings("serial")
  private static final class Slow extends OutOfLine {
    static void change(
        Transaction transaction, Cell cell, int slot, int kind, long bits, @Nullable Object ref) {
      Writes.change(transaction, cell, slot, kind, bits, ref);
    }
  }
}
