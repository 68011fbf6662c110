package dev.entente.engine;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Leads from a key to its {@link Entry}, outside any transaction. A key has at most one live cell.
 *
 * <p>The {@link Table} is replaced by a copy when it is too small or too large. Only cells that
 * come or go wait for that; look-ups go on in the old one.
 */
@SuppressWarnings("ReferenceEquality") // tables are told apart by identity
final class Directory {
  /** One removal in this many looks at the number of keys. */
  private static final int SAMPLING = 64;

  private volatile Table table = new Table(0);

  /** The table that is being copied, if any. Written in this object's monitor. */
  private volatile @Nullable Table copying;

  private volatile @Nullable String name;

  @Nullable Entry find(Object key, int hash) {
    return table.get(key, hash);
  }

  /** Returns the key's cell, which is new and empty if it had none. It may die at any time. */
  Entry findOrAdd(Object key, int hash) {
    while (true) {
      Entry entry = table.get(key, hash);
      if (entry == null) {
        entry = OutOfLine.add(this, key, hash);
      }
      if (Execution.HYBRID) {
        awaitBirth(entry);
      }
      if (entry.glance() != Entry.DEAD) {
        return entry;
      }
      OutOfLine.unlink(this, entry);
    }
  }

  /** A direct read ignores the lock of a new cell, and so would miss that the cell dies at once. */
  private static void awaitBirth(Entry entry) {
    while (entry.word == Word.UPKEEP_LOCK) {
      Pause.yieldProcessor();
    }
  }

  /** The new cell is locked until it has its stamp, and dies if a copy may have missed it. */
  Entry add(Object key, int hash) {
    Table current = table;
    if (current.isTooSmallFor(hash)) {
      current = replace(current);
    }
    Cell ghost = Ghosts.of(hash);
    String mapName = name;
    Entry entry = mapName == null ? new Entry(key, hash) : new Entry.Named(key, hash, mapName);
    entry.setWordRelease(Word.UPKEEP_LOCK);
    boolean linked = false;
    try {
      Entry rival = current.putIfAbsent(entry);
      if (rival != null) {
        return rival;
      }
      linked = copying != current && table == current;
    } finally {
      // No calls here, so that even a stack overflow leaves the cell unlocked.
      if (!linked) {
        entry.value = Entry.DEAD;
      }
      entry.word = ghost.word;
    }
    if (!linked) {
      awaitCopy();
    }
    return entry;
  }

  /** Removes a dead cell. */
  void unlink(Entry entry) {
    Table current = table;
    current.remove(entry);
    while (copying == current || table != current) {
      current = awaitCopy();
      current.remove(entry);
    }
    if (entry.hash % SAMPLING == 0 && current.isTooLarge()) {
      replace(current);
    }
  }

  /** Returns the table, once no copy of it is under way. */
  private synchronized Table awaitCopy() {
    return table;
  }

  /** Replaces the table with one of the right size, unless another thread has. Returns the new. */
  private synchronized Table replace(Table old) {
    if (table == old) {
      copying = old;
      try {
        Table copy = new Table(old.count());
        old.forEach(copy::putIfAbsent);
        table = copy;
      } finally {
        copying = null;
      }
    }
    return table;
  }

  /** Names the map. The cells that it has already are named one by one. */
  void name(String mapName) {
    name = mapName;
    forEach(entry -> Names.give(entry, Names.ofKey(mapName, entry.key)));
  }

  @Nullable String name() {
    return name;
  }

  void forEach(Consumer<Entry> action) {
    table.forEach(action);
  }
}
