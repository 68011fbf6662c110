package dev.entente.engine;

import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;

/**
 * A frozen view of all memory, kept by copy-on-write.
 *
 * <p>A committer looks for running snapshots after it has locked its cells and before it validates.
 * If it does not see this one, it comes before it: its cells were locked when the snapshot opened,
 * and a read waits for them. If it does, it comes after, and first preserves what it overwrites.
 */
final class Snapshot {
  private static volatile Snapshot[] running = {};

  /** No commit that comes after the snapshot has a stamp within this. */
  private final long horizon = Word.horizon(Clock.tick());

  private final ConcurrentMap<Location, Value> overwritten = new ConcurrentHashMap<>();
  private final Value seen = new Value();

  private record Location(Cell cell, int slot) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Location that && cell == that.cell && slot == that.slot;
    }

    @Override
    public int hashCode() {
      return Slots.hash(cell, slot);
    }
  }

  static Snapshot[] running() {
    return running;
  }

  void open() {
    synchronized (Snapshot.class) {
      running = Identities.with(running, this);
    }
  }

  void close() {
    synchronized (Snapshot.class) {
      running = Identities.without(running, this);
    }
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
    if (!overwritten.containsKey(location)) {
      Value old = new Value();
      old.load(cell, slot);
      overwritten.put(location, old);
    }
  }

  Value read(Cell cell, int slot) {
    if (cell.loadCommitted(slot, seen) <= horizon) {
      return seen;
    }
    Value old = overwritten.get(new Location(cell, slot));
    return old == null ? seen : old;
  }
}
