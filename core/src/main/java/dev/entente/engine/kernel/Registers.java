package dev.entente.engine.kernel;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.variable.RefCell;
import org.jspecify.annotations.Nullable;

/**
 * The log of a small transaction.
 *
 * <p>Most transactions get, set or add to a handful of variables, and for those the hashing and
 * array checks of the two general logs would be half of the work. So an attempt starts with four
 * registers, in two {@link RegisterPair}s, for reads and writes alike. Anything more, and any
 * obstacle at commit, {@linkplain #moveTo moves} it into the general logs, where it carries on
 * without a rerun.
 *
 * <p>A cell that was read is locked by swapping out the very word that was read, which validates
 * the read as well.
 *
 * <p>This class extends its first pair, and the transaction extends this class, only so that they
 * are one object in memory.
 */
abstract class Registers extends RegisterPair implements WriteSet {
  private final RegisterPair rest;
  private final long lock;

  Registers(long lock) {
    this(lock, new RegisterPair(null));
  }

  private Registers(long lock, RegisterPair rest) {
    super(rest);
    this.rest = rest;
    this.lock = lock;
  }

  /** Whether no other commit can run beside this one's, so that a plain store takes a cell. */
  protected abstract boolean commitsAlone();

  abstract boolean conditionsStandUnder(long lock);

  /** Notes a write for which the first pair has no room, if the second has. */
  final boolean noteInSecondPair(Cell cell, int kind, long bits, @Nullable Object ref) {
    if (kind == Change.ADD) {
      return rest.noteAddition(cell, bits);
    }
    return cell instanceof RefCell ? rest.noteRef(cell, ref) : rest.noteBits(cell, bits);
  }

  final boolean anyWritten() {
    return isWritten() || rest.isWritten();
  }

  @Override
  public final boolean tryLockAll() {
    boolean alone = commitsAlone();
    return tryLock(lock, alone) && (!rest.isUsed() || rest.tryLock(lock, alone));
  }

  @Override
  public final boolean readsStand() {
    return unwrittenAreCurrent()
        && (!rest.isUsed() || rest.unwrittenAreCurrent())
        && conditionsStandUnder(lock);
  }

  @Override
  public final boolean tryPreserve(History[] histories) {
    return histories.length == 0;
  }

  /** It frees the registers too. Their cells have no marks to tell. */
  @Override
  public final void publish(long stamp) {
    complete(stamp);
    if (rest.isUsed()) {
      rest.complete(stamp);
    }
  }

  @Override
  public final void giveBackAll() {
    giveBack(lock);
    rest.giveBack(lock);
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
