package dev.entente.engine;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Leads from a key to its {@link Entry}, outside any transaction. A key has at most one live cell.
 *
 * <p>A {@link ConcurrentHashMap} never shrinks, so this replaces its table when seven eighths of
 * the keys have gone. Only new keys wait for that.
 */
@SuppressWarnings("ReferenceEquality") // tables are told apart by identity
final class Directory {
  /** A table that has never held more keys than this is not worth replacing. */
  private static final int MIN_PEAK = 1024;

  /** One change in this many, at random, looks at the number of keys. */
  private static final int SAMPLING = 64;

  private volatile ConcurrentHashMap<Object, Entry> table = new ConcurrentHashMap<>();

  /** The table that is being copied, if any. Written in this object's monitor. */
  private volatile @Nullable Map<Object, Entry> copying;

  /** About the most keys that the table has held. A lost update only delays its replacement. */
  private int peak;

  @Nullable Entry find(Object key) {
    return table.get(key);
  }

  /** Returns the key's cell, which is new and empty if it had none. It may die at any time. */
  Entry findOrAdd(Object key) {
    while (true) {
      ConcurrentHashMap<Object, Entry> current = table;
      Entry entry = current.get(key);
      if (entry == null) {
        entry = add(current, key);
      }
      if (Execution.HYBRID) {
        awaitBirth(entry);
      }
      if (entry.glance() != Entry.DEAD) {
        return entry;
      }
      unlink(key, entry);
    }
  }

  /** A direct read ignores the lock of a new cell, and so would miss that the cell dies at once. */
  private static void awaitBirth(Entry entry) {
    while (entry.word == Word.UPKEEP_LOCK) {
      Pause.yieldProcessor();
    }
  }

  /** The new cell is locked until it has its stamp, and dies if a copy may have missed it. */
  private Entry add(ConcurrentHashMap<Object, Entry> current, Object key) {
    Entry ghost = Ghosts.of(key);
    Entry entry =
        current instanceof NamedTable<Entry> named ? new Entry.Named(named.name, key) : new Entry();
    entry.setWordRelease(Word.UPKEEP_LOCK);
    boolean linked = false;
    try {
      Entry rival = current.putIfAbsent(key, entry);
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
    } else if (entry.hash % SAMPLING == 0) {
      peak = Math.max(peak, current.size());
    }
    return entry;
  }

  private synchronized void awaitCopy() {
    // Holding the monitor for a moment is all there is to do.
  }

  /** Removes a dead cell. */
  void unlink(Object key, Entry entry) {
    ConcurrentHashMap<Object, Entry> current = table;
    current.remove(key, entry);
    if (copying == current || table != current) {
      awaitCopy();
      table.remove(key, entry);
    } else if (entry.hash % SAMPLING == 0 && peak > MIN_PEAK && current.size() < peak / 8) {
      shrink(current);
    }
  }

  private synchronized void shrink(ConcurrentHashMap<Object, Entry> sparse) {
    if (table == sparse) {
      replaceTable(name());
    }
  }

  /** Names the map. The cells that it has already are named one by one. */
  synchronized void name(String name) {
    replaceTable(name);
    table.forEach((key, entry) -> Names.give(entry, Names.ofKey(name, key)));
  }

  @Nullable String name() {
    return table instanceof NamedTable<Entry> named ? named.name : null;
  }

  private void replaceTable(@Nullable String name) {
    ConcurrentHashMap<Object, Entry> old = table;
    copying = old;
    try {
      table = name == null ? new ConcurrentHashMap<>(old) : new NamedTable<>(old, name);
      peak = table.size();
    } finally {
      copying = null;
    }
  }

  Set<Map.Entry<Object, Entry>> links() {
    return table.entrySet();
  }

  /** Keeps the name where an unnamed map needs no field for it. */
  @SuppressWarnings("serial") // never serialized
  private static final class NamedTable<V> extends ConcurrentHashMap<Object, V> {
    final String name;

    NamedTable(Map<Object, V> links, String name) {
      super(links);
      this.name = name;
    }
  }
}
