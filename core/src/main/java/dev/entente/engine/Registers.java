package dev.entente.engine;

import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The log of a small transaction, and its commit.
 *
 * <p>Most transactions get, set or add to a handful of variables, and for those the hashing and
 * array checks of the two general logs would be half of the work. So an attempt starts with four
 * registers, in two {@link RegisterPair}s, for reads and writes alike. Anything more, and any
 * obstacle at commit, {@linkplain #moveTo moves} it into the general logs, where it carries on
 * without a rerun.
 *
 * <p>The commit follows the same protocol as {@link Commit}. A cell that was read is locked by
 * swapping out the very word that was read, which validates the read as well.
 *
 * <p>This class extends its first pair, and {@link Transaction} extends this class, only so that
 * they are one object in memory.
 */
abstract class Registers extends RegisterPair {
  private final RegisterPair rest;
  private final long lock;
  private final int writer;

  /** The new stamp from when the commit is decided until it is complete, and otherwise 0. */
  private long stamp;

  Registers(ThreadIdentity identity) {
    this(identity, new RegisterPair(null));
  }

  private Registers(ThreadIdentity identity, RegisterPair rest) {
    super(rest);
    this.rest = rest;
    this.lock = identity.lock;
    this.writer = identity.writer;
  }

  /** Notes a write for which the first pair has no room, if the second has. */
  final boolean noteInRest(Cell cell, int kind, long bits, @Nullable Object ref) {
    if (kind == Change.ADD) {
      return rest.noteAddition(cell, bits);
    }
    return cell instanceof RefCell ? rest.noteRef(cell, ref) : rest.noteBits(cell, bits);
  }

  final boolean anyWritten() {
    return isWritten() || rest.isWritten();
  }

  /** Commits and frees the registers, unless there is anything more to it than that. */
  final boolean tryCommit(Transaction transaction) {
    if (!anyWritten()) {
      freeAll(); // A read-only attempt took effect at the instant of its view.
      return true;
    }
    return Modes.SERIAL
        ? GlobalLock.commit(transaction, own -> own.registers().tryWrite(own.view))
        : tryWrite(transaction.view);
  }

  private boolean tryWrite(View view) {
    boolean few = !rest.isUsed();
    if (tryLock(lock) && (few || rest.tryLock(lock))) {
      GlobalLock.fenceAfterTaking();
      boolean unobserved = Snapshot.running().length == 0;
      long next = Clock.stamp(writer);
      if (unobserved
          && readsStand()
          && (few || rest.readsStand())
          && view.conditionsStandUnder(lock)) {
        stamp = next;
        completeAll(few);
        return true;
      }
    }
    giveBackAll();
    return false;
  }

  private void completeAll(boolean few) {
    long unlocked = stamp;
    // A reader that sees a new value must also see the lock, and the object that it refers to.
    VarHandle.releaseFence();
    complete(unlocked);
    if (!few) {
      rest.complete(unlocked);
    }
    stamp = 0;
  }

  private void giveBackAll() {
    giveBack(lock);
    rest.giveBack(lock);
  }

  /** Leaves no cell locked after an exception, and returns whether the commit took effect. */
  final boolean settleCommit() {
    if (stamp != 0) {
      completeAll(/* few= */ false);
      return true;
    }
    giveBackAll();
    freeAll();
    return false;
  }

  /** Moves the attempt into the general logs. */
  final void moveTo(ReadLog reads, WriteLog writes) {
    if (isUsed()) {
      copyTo(reads, writes);
      rest.copyTo(reads, writes);
      freeAll();
    }
  }
}
