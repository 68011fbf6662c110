package dev.entente.engine;

import java.lang.invoke.VarHandle;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Leads from a key to its {@link Entry}, outside any transaction. A key has at most one live cell.
 *
 * <p>The {@link Table} is replaced by a copy when it is too small or too large. Only cells that
 * come or go wait for that; look-ups go on in the old one.
 */
@SuppressWarnings("ReferenceEquality") // tables and names are told apart by identity
final class Directory {
  /** One removal in this many looks at the number of keys, whatever their hashes are. */
  private static final int SAMPLING = 64;

  private volatile Table table = new Table(0);

  /** The table that is being copied, if any. Written in this object's monitor. */
  private volatile @Nullable Table copying;

  private volatile @Nullable String name;

  /** Returns the key's cell, unless it has none or a dead one. It never waits. */
  @Nullable Entry find(Object key, int hash) {
    Entry entry = table.get(key, hash);
    if (entry == null || entry.glance() != Entry.DEAD) {
      return entry;
    }
    // The caller reads the ghost next, and must see it as it was raised before the cell died.
    VarHandle.acquireFence();
    return null;
  }

  /** Returns the key's cell, which is new and empty if it had none. It may die at any time. */
  Entry findOrAdd(Object key, int hash) {
    while (true) {
      Entry entry = table.get(key, hash);
      if (entry == null) {
        entry = OutOfLine.add(this, key, hash);
      }
      awaitBirth(entry);
      if (entry.glance() != Entry.DEAD) {
        return entry;
      }
      OutOfLine.unlink(this, entry);
    }
  }

  /**
   * A new cell may die at once, under an old stamp. Neither a direct read, which ignores the lock,
   * nor a waiter, which watches the stamp, would notice.
   */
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
    } else if (name != mapName) {
      giveName(entry); // The map was named meanwhile.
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
        old.forEach(copy::putDistinct);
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
    forEach(this::giveName);
  }

  private void giveName(Entry entry) {
    Names.give(entry, Names.ofKey(name, entry.key));
  }

  @Nullable String name() {
    return name;
  }

  void forEach(Consumer<Entry> action) {
    table.forEach(action);
  }
}
