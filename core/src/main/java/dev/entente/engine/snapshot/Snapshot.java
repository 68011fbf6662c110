package dev.entente.engine.snapshot;

import static dev.entente.engine.cell.Slots.WHOLE;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Cells;
import dev.entente.engine.cell.Clock;
import dev.entente.engine.cell.Hashes;
import dev.entente.engine.cell.Value;
import dev.entente.engine.kernel.Call;
import dev.entente.engine.kernel.History;
import dev.entente.engine.kernel.Participant;
import dev.entente.engine.kernel.Transaction;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.jspecify.annotations.Nullable;

/**
 * A frozen view of all memory, kept by copy-on-write: a slot has its value from before the first
 * commit that comes after the snapshot, or else its present one.
 */
public final class Snapshot extends History implements Call.Source, Participant {
  /** No commit that comes after the snapshot has a stamp within this. */
  private final long horizon = Clock.tick();

  private final ConcurrentMap<Location, Location> overwritten = new ConcurrentHashMap<>();
  private final Value seen = new Value();

  /** The actions that this snapshot holds up; null once it has closed. Guarded by this. */
  private @Nullable Map<Cell, Runnable> postponed = new HashMap<>();

  /** A slot, which is its own key in the table of old values. */
  private static final class Location extends Value {
    private final Cell cell;
    private final int slot;

    Location(Cell cell, int slot) {
      this.cell = cell;
      this.slot = slot;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Location that && cell == that.cell && slot == that.slot;
    }

    @Override
    public int hashCode() {
      return Hashes.of(cell, slot);
    }
  }

  private boolean hasRead;

  private Snapshot() {}

  /** Makes the call's attempt, which has not read yet, a read-only one on the present state. */
  public static void openIn(Call call) {
    Snapshot snapshot = call.add(new Snapshot());
    call.readFrom(snapshot);
    call.refuseWrites(
        "A body of Stm.snapshot is read-only, so it cannot write. Use Stm.atomically instead.");
    snapshot.open();
  }

  /** Moves the attempt to the present state, if it is a snapshot that has not read yet. */
  public static void renewIfUnread(Transaction transaction) {
    if (transaction.source() instanceof Snapshot old && !old.hasRead) {
      openIn(transaction.call());
      old.release();
    }
  }

  @Override
  public void release() {
    close();
    Map<Cell, Runnable> due;
    synchronized (this) {
      due = postponed;
      postponed = null;
    }
    if (due != null) {
      due.values().forEach(Runnable::run);
    }
  }

  @Override
  public boolean keeps(Cell cell) {
    return overwritten.containsKey(new Location(cell, WHOLE));
  }

  @Override
  public synchronized boolean postpone(Cell cell, Runnable action) {
    if (postponed != null) {
      postponed.put(cell, action);
    }
    return postponed != null;
  }

  /** Keeps a slot's first old value. The caller has locked the cell, so nobody else changes it. */
  @Override
  protected void preserve(Cell cell, int slot) {
    Location location = new Location(cell, slot);
    location.load(cell, slot);
    overwritten.putIfAbsent(location, location);
  }

  @Override
  public Value read(Cell cell, int slot) {
    hasRead = true;
    if (Cells.loadCommitted(cell, slot, seen) <= horizon) {
      return seen;
    }
    Value old = overwritten.get(new Location(cell, slot));
    return old == null ? seen : old;
  }
}
