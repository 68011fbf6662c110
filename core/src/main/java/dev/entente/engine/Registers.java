package dev.entente.engine;

import static dev.entente.engine.Slots.WHOLE;

import java.lang.invoke.VarHandle;

/**
 * The log of a small transaction, and its commit.
 *
 * <p>Most transactions get, set or add to a handful of variables, and for those the hashing and
 * array checks of the two general logs would be half of the work. So an attempt starts with one
 * short list for reads and writes alike. Anything more, and any obstacle at commit, {@linkplain
 * #spill spills} it into the general logs, where the attempt carries on without a rerun.
 *
 * <p>The commit follows the same protocol as {@link Commit}. A cell that was read is locked by
 * swapping out the very word that was read, which validates the read as well.
 */
final class Registers {
  private static final int COUNT = 4;

  private final Register first;
  private final long lock;
  private final int writer;

  /** The new stamp from when the commit is decided until it is complete, and otherwise 0. */
  private long stamp;

  /** Whether the last commit wrote anything. */
  boolean wrote;

  Registers(Lease lease) {
    Register list = new Register();
    for (int i = 0; i < COUNT; i++) {
      list = new Register(list);
    }
    first = list;
    lock = lease.lock;
    writer = lease.writer;
  }

  /** Returns the cell's register, or else a free one, or else the end. */
  Register find(Cell cell) {
    Register register = first;
    while (register.cell != null && register.cell != cell) {
      register = register.next;
    }
    return register;
  }

  /** Commits and empties the registers, unless there is anything more to it than that. */
  boolean tryCommit(View view) {
    boolean writes = false;
    boolean onlyReads = false;
    for (Register register = first; register.cell != null; register = register.next) {
      if (register.kind == Change.NOTHING) {
        onlyReads = true;
      } else if (tryLock(register, register.cell)) {
        writes = true;
      } else {
        giveBack();
        return false;
      }
    }
    wrote = writes;
    if (!writes) {
      clear(); // A read-only attempt took effect at the instant of its view.
      return true;
    }
    boolean unobserved = Snapshot.running().length == 0;
    long time = Clock.now() + 1;
    if (!unobserved || (onlyReads && !readsStand()) || !view.standsUnder(lock)) {
      giveBack();
      return false;
    }
    stamp = Word.stamp(time, writer);
    complete();
    return true;
  }

  private boolean tryLock(Register register, Cell cell) {
    long mine = lock;
    if (!register.read) {
      register.word = cell.word & ~Word.OWNED; // If it is owned, the exchange fails.
      mine |= Word.STALE;
    }
    return cell.compareAndSetWord(register.word, mine) && cell.marks == null;
  }

  private boolean readsStand() {
    for (Register register = first; register.cell != null; register = register.next) {
      if (register.kind == Change.NOTHING && register.cell.word != register.word) {
        return false;
      }
    }
    return true;
  }

  private void complete() {
    // A reader that sees a new value must also see the lock, and the object that it refers to.
    VarHandle.releaseFence();
    for (Register register = first; register.cell != null; register = register.next) {
      Cell cell = register.cell;
      if (register.kind != Change.NOTHING) {
        register.apply(cell, WHOLE);
        cell.setWordRelease(stamp);
        register.kind = Change.NOTHING;
      }
    }
    clear();
    stamp = 0;
  }

  private void giveBack() {
    for (Register register = first; register.cell != null; register = register.next) {
      if ((register.cell.word & ~Word.STALE) == lock) {
        register.cell.setWordRelease(register.word);
      }
    }
  }

  /** Leaves no cell locked after an exception, and returns whether the commit took effect. */
  boolean settle() {
    if (stamp != 0) {
      complete();
      return true;
    }
    giveBack();
    clear();
    return false;
  }

  /** Copies the registers into the general logs. Doing it twice is harmless. */
  void spill(ReadLog reads, WriteLog writes) {
    for (Register register = first; register.cell != null; register = register.next) {
      if (register.read) {
        reads.add(register.cell, WHOLE);
      }
      if (register.kind != Change.NOTHING) {
        Write entry = writes.open(register.cell, WHOLE);
        entry.kind = register.kind;
        entry.bits = register.bits;
        entry.ref = register.ref;
      }
    }
    clear();
  }

  private void clear() {
    for (Register register = first; register.cell != null; register = register.next) {
      register.cell = null;
      register.kind = Change.NOTHING;
    }
  }
}
