package dev.entente.engine.map;

import dev.entente.engine.cell.Cells;
import dev.entente.engine.cell.Upkeep;
import dev.entente.engine.cell.Word;
import dev.entente.engine.support.OutOfLine;
import dev.entente.engine.support.SpinWait;
import dev.entente.engine.variable.RefCell;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Leads from a key to its {@link Entry}, outside any transaction. A key is at home in at most one
 * live cell.
 *
 * <p>It is the {@linkplain MemberCell group} of those cells, and so a cell itself.
 *
 * <p>The {@link Table} is replaced by a copy when it is too small or too large. Only cells that
 * come or go wait for that; look-ups go on in the old one.
 */
@SuppressWarnings("ReferenceEquality") // tables are told apart by identity
public final class Directory extends RefCell {
  /** One removal in this many looks at the number of keys, whatever their hashes are. */
  private static final int SAMPLING = 64;

  /** A hash has at most about this many cells, since a search compares their keys one by one. */
  private static final int MAX_CELLS_OF_A_HASH = 8;

  /** The user's map or set. */
  final Object map;

  /** Keeps the cells of equal keys in different maps apart in a transaction's logs. */
  private final int salt = ThreadLocalRandom.current().nextInt();

  private volatile Table table = new Table(0);

  /** The table that is being copied, if any. Written in this object's monitor. */
  private volatile @Nullable Table copying;

  Directory(Object map) {
    super(null);
    this.map = map;
  }

  /** Returns the hash that the other methods expect. */
  int hash(Object key) {
    int code = key.hashCode();
    return (code ^ (code >>> 16)) + salt;
  }

  /** Returns the key's cell, unless it has no live one. It never waits. */
  @Nullable Entry find(Object key, int hash) {
    return table.get(key, hash);
  }

  /** Returns the live cells of a hash. It runs no key's code. */
  Entry[] cellsOf(int hash) {
    return table.cellsOf(hash);
  }

  /** Returns the key's cell, which is new and empty if it had none. It may die at any time. */
  Entry findOrAdd(Object key, int hash) {
    while (true) {
      Entry entry = table.get(key, hash);
      if (entry == null) {
        entry = Slow.add(this, key, hash);
      }
      awaitBirth(entry);
      if (!entry.isDead()) {
        return entry;
      }
      Slow.unlink(this, entry);
    }
  }

  /**
   * A new cell may die at once, under an old stamp. Neither a read in place, which ignores the
   * lock, nor a waiter, which watches the stamp, would notice.
   */
  private static void awaitBirth(Entry entry) {
    while (Cells.word(entry) == Word.UPKEEP_LOCK) {
      SpinWait.yieldProcessor();
    }
  }

  /**
   * The new cell is locked until it has its stamp, and dies if it has a rival or a copy may have
   * missed it.
   */
  private Entry add(Object key, int hash) {
    Table seen = table;
    boolean alone = seen.isFreeAt(hash);
    Table current = !alone && seen.isTooSmall() ? replace(seen) : seen;
    boolean own =
        Immutability.isCertain(key)
            && (alone || current.cellsOf(hash).length < MAX_CELLS_OF_A_HASH);
    Entry entry = own ? new Entry(this, key, hash) : new Entry.Shared(this, key, hash);
    BooleanSupplier link =
        () -> current.putIfAbsent(entry) == null && copying != current && table == current;
    Upkeep.introduce(entry, AbsenceStamps.of(hash), () -> entry.linkOrDie(link));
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
    if (ThreadLocalRandom.current().nextInt(SAMPLING) == 0 && current.isTooLarge()) {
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

  Table.Tour tour() {
    return table.new Tour();
  }

  void forEach(Consumer<Entry> action) {
    table.forEach(action);
  }

  @SuppressWarnings("serial")
  private static final class Slow extends OutOfLine {
    static Entry add(Directory directory, Object key, int hash) {
      return directory.add(key, hash);
    }

    static void unlink(Directory directory, Entry entry) {
      directory.unlink(entry);
    }
  }
}
