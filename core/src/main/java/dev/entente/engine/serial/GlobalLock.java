package dev.entente.engine.serial;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Clock;
import dev.entente.engine.cell.Locking;
import dev.entente.engine.cell.Value;
import dev.entente.engine.kernel.Call;
import dev.entente.engine.kernel.ThreadIdentity;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.overflow.Preload;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The one lock of the {@code coarse} and {@code hybrid} modes. It is a plain monitor so that
 * HotSpot can elide it where the processor has hardware transactions.
 *
 * <p>Cells are taken, written back and marked only inside it. So a committer needs no atomic
 * instruction to take a cell or to see its marks, and a direct body sees memory at rest. Nothing
 * inside it waits for another transaction.
 */
final class GlobalLock extends Locking {
  private final boolean hybrid;
  private final Supplier<@Nullable Transaction> running;

  private GlobalLock(boolean hybrid, Supplier<@Nullable Transaction> running) {
    this.hybrid = hybrid;
    this.running = running;
  }

  static void install(boolean hybrid, Supplier<@Nullable Transaction> running) {
    Preload.run(List.of(SerialTransaction.class, DirectTransaction.class, UndoLog.class));
    Locking.install(new GlobalLock(hybrid, running));
  }

  static Transaction newTransaction(
      boolean hybrid,
      ThreadIdentity identity,
      Supplier<Call> newCall,
      @Nullable Transaction below) {
    return hybrid
        ? new DirectTransaction(identity, newCall, below)
        : new SerialTransaction(identity, newCall, below);
  }

  static boolean isHeld() {
    return Thread.holdsLock(SerialTransaction.LOCK);
  }

  @Override
  public boolean exclusively(BooleanSupplier step) {
    synchronized (SerialTransaction.LOCK) {
      return step.getAsBoolean();
    }
  }

  /** Makes the word unrepeatable, or a direct write could come and go between two loads of it. */
  @Override
  protected void beforeReadingUnder(long word) {
    if (hybrid) {
      Clock.reach(word);
    }
  }

  @Override
  protected @Nullable Value replacedByCaller(Cell cell, int slot) {
    DirectTransaction writer = callerIfWriterOf(cell);
    return writer == null ? null : writer.undo.committedValue(cell, slot);
  }

  @Override
  public void unlockForCaller(Cell cell) {
    DirectTransaction writer = callerIfWriterOf(cell);
    if (writer != null) {
      writer.abandon();
    }
  }

  private @Nullable DirectTransaction callerIfWriterOf(Cell cell) {
    return hybrid
            && isHeld()
            && running.get() instanceof DirectTransaction own
            && own.undo.holds(cell)
        ? own
        : null;
  }
}
