package dev.entente.engine;

import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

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
 *
 * <p>The registers fill in order. They are fields, not an array, because loops this short cost more
 * than their bodies.
 */
final class Registers {
  private final Register first = new Register();
  private final Register second = new Register();
  private final Register third = new Register();
  private final Register fourth = new Register();
  private final long lock;
  private final int writer;

  /** Whether the attempt has written anything. */
  boolean written;

  /** The new stamp from when the commit is decided until it is complete, and otherwise 0. */
  private long stamp;

  Registers(Lease lease) {
    lock = lease.lock;
    writer = lease.writer;
  }

  /** Returns the cell's register, or else a free one, if any. */
  @Nullable Register find(Cell cell) {
    if (first.suits(cell)) {
      return first;
    }
    if (second.suits(cell)) {
      return second;
    }
    if (third.suits(cell)) {
      return third;
    }
    return fourth.suits(cell) ? fourth : null;
  }

  /** Returns the register through which to write a cell, if there is room. */
  @Nullable Register open(Cell cell) {
    Register register = find(cell);
    if (register == null) {
      return null;
    }
    written = true;
    return register.open(cell);
  }

  /** Commits and empties the registers, unless there is anything more to it than that. */
  boolean tryCommit(Transaction transaction) {
    if (!written) {
      clear(); // A read-only attempt took effect at the instant of its view.
      return true;
    }
    View view = transaction.view;
    return Execution.SERIAL
        ? Monitor.commit(transaction, own -> own.registers.tryWrite(own.view))
        : tryWrite(view);
  }

  private boolean tryWrite(View view) {
    boolean few = third.cell == null;
    if (tryLock(first) && tryLock(second) && (few || (tryLock(third) && tryLock(fourth)))) {
      Monitor.fenceAfterTaking();
      boolean unobserved = Snapshot.running().length == 0;
      long time = Clock.now() + 1;
      if (unobserved
          && first.stands()
          && second.stands()
          && (few || (third.stands() && fourth.stands()))
          && view.standsUnder(lock)) {
        stamp = Word.stamp(time, writer);
        complete(few);
        return true;
      }
    }
    giveBack();
    return false;
  }

  private boolean tryLock(Register register) {
    return register.cell == null || !register.isWritten() || register.tryLock(register.cell, lock);
  }

  private void complete(boolean few) {
    long unlocked = stamp;
    // A reader that sees a new value must also see the lock, and the object that it refers to.
    VarHandle.releaseFence();
    first.complete(unlocked);
    second.complete(unlocked);
    if (!few) {
      third.complete(unlocked);
      fourth.complete(unlocked);
    }
    written = false;
    stamp = 0;
  }

  private void giveBack() {
    first.giveBack(lock);
    second.giveBack(lock);
    third.giveBack(lock);
    fourth.giveBack(lock);
  }

  /** Leaves no cell locked after an exception, and returns whether the commit took effect. */
  boolean settle() {
    if (stamp != 0) {
      complete(/* few= */ false);
      return true;
    }
    giveBack();
    clear();
    return false;
  }

  /** Moves the attempt into the general logs. */
  void spill(ReadLog reads, WriteLog writes) {
    first.copyTo(reads, writes);
    second.copyTo(reads, writes);
    third.copyTo(reads, writes);
    fourth.copyTo(reads, writes);
    clear();
  }

  /** Calls nothing, so that a stack overflow cannot leave it half done. */
  private void clear() {
    first.cell = null;
    if (second.cell != null) {
      second.cell = null;
      third.cell = null;
      fourth.cell = null;
    }
    if (written) {
      first.kind = Change.NOTHING;
      second.kind = Change.NOTHING;
      third.kind = Change.NOTHING;
      fourth.kind = Change.NOTHING;
      written = false;
    }
  }
}
