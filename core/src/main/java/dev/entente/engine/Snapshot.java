package dev.entente.engine;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.jspecify.annotations.Nullable;

/**
 * A frozen view of all memory, kept by copy-on-write.
 *
 * <p>A committer looks for running snapshots after it has locked its cells and before it validates.
 * If it does not see this one, it comes before it: its cells were locked when the snapshot opened,
 * and a read waits for them. If it does, it comes after, and first preserves what it overwrites.
 */
final class Snapshot {
  /** Written inside the {@link GlobalLock}, so that no snapshot opens under a direct attempt. */
  private static volatile Snapshot[] running = {};

  /** No commit that comes after the snapshot has a stamp within this. */
  private final long horizon = Clock.tick();

  private final ConcurrentMap<Location, Location> overwritten = new ConcurrentHashMap<>();
  private final Value seen = new Value();

  /** The reclamations that this snapshot holds up; null once it has closed. Guarded by this. */
  private @Nullable Map<Cell, Reclamation> postponed = new HashMap<>();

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

  static Snapshot[] running() {
    return running;
  }

  void open() {
    synchronized (GlobalLock.LOCK) {
      running = Identities.with(running, this);
    }
  }

  void close() {
    synchronized (GlobalLock.LOCK) {
      running = Identities.without(running, this);
    }
    Map<Cell, Reclamation> due;
    synchronized (this) {
      due = postponed;
      postponed = null;
    }
    if (due != null) {
      due.values().forEach(Reclamation::run);
    }
  }

  /** Whether some running snapshot keeps an old value of a single-slot cell. */
  static boolean hasPreserved(Cell cell) {
    return keeperOf(cell) != null;
  }

  /** Leaves a cell's reclamation with a snapshot that needs the cell, if there is one. */
  static boolean postpone(Cell cell, Reclamation reclamation) {
    Snapshot keeper = keeperOf(cell);
    if (keeper == null) {
      return false;
    }
    synchronized (keeper) {
      if (keeper.postponed != null) {
        keeper.postponed.put(cell, reclamation);
      }
      return keeper.postponed != null;
    }
  }

  private static @Nullable Snapshot keeperOf(Cell cell) {
    for (Snapshot snapshot : running) {
      if (snapshot.overwritten.containsKey(new Location(cell, Slots.WHOLE))) {
        return snapshot;
      }
    }
    return null;
  }

  /** Saves the slots that a committer is about to overwrite for the first time. */
  void preserve(WriteLog writes) {
    for (int i = 0; i < writes.size(); i++) {
      Write entry = writes.get(i);
      if (entry.kind != Change.NOTHING) {
        preserve(entry.cell, entry.slot);
      }
    }
  }

  /** The caller has locked the cell, so nobody else preserves or changes this slot meanwhile. */
  private void preserve(Cell cell, int slot) {
    Location location = new Location(cell, slot);
    location.load(cell, slot);
    overwritten.putIfAbsent(location, location);
  }

  Value read(Cell cell, int slot) {
    if (cell.loadCommitted(slot, seen) <= horizon) {
      return seen;
    }
    Value old = overwritten.get(new Location(cell, slot));
    return old == null ? seen : old;
  }
}
