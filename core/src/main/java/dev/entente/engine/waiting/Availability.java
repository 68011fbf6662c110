package dev.entente.engine.waiting;

import static dev.entente.engine.cell.Slots.WHOLE;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Cells;
import dev.entente.engine.cell.Slots;
import dev.entente.engine.cell.Value;
import dev.entente.engine.cell.Word;
import dev.entente.engine.kernel.Condition;
import dev.entente.engine.kernel.Handle;
import dev.entente.engine.kernel.Observer;
import dev.entente.engine.kernel.Reads;
import dev.entente.engine.kernel.Transaction;
import org.jspecify.annotations.Nullable;

/**
 * Something that waiters take turns at, such as "the queue has an item". As a condition, it holds
 * while the thing is not available.
 *
 * <p>A commit that makes it available wakes only its longest waiter. When that one has had its
 * turn, whatever it made of it, the next is woken if it is still available. Equal availabilities on
 * one trigger share a {@link WaitQueue}.
 *
 * <p>It is a function of one or two single-slot cells, of which only the first, the trigger, can
 * make it available. Any thread evaluates it, so it must be quick, pure and unable to throw.
 * Outside a transaction, the partner's value may be later than the trigger's.
 */
public abstract class Availability extends Condition {
  private final Cell trigger;
  private final @Nullable Cell partner;

  protected Availability(Cell trigger, @Nullable Cell partner) {
    this.trigger = trigger;
    this.partner = partner;
  }

  /** Whether it is available, given the trigger's content and the partner's reference. */
  protected abstract boolean isAvailable(
      long bits, @Nullable Object ref, @Nullable Object partnerRef);

  /**
   * Returns true if it is unavailable, and the attempt from here on relies on that alone: a retry
   * then waits its turn. False means only that the caller must find out by ordinary reads, as when
   * the attempt has written one of the cells itself. Ask before any such read, because a waiter
   * that has read a cell is woken by every commit to it.
   */
  public final boolean isKnownUnavailable(Handle handle) {
    if (isAvailableNow()) {
      return false;
    }
    Transaction transaction = Transaction.of(handle);
    Observer.noteRead(transaction, trigger);
    return !isTouchedBy(handle)
        && transaction.mayAssume()
        && transaction.view.assume(this, trigger);
  }

  /** Whether the attempt has written either cell. */
  public final boolean isTouchedBy(Handle handle) {
    Transaction transaction = Transaction.of(handle);
    return transaction.hasWritten(trigger) || (partner != null && transaction.hasWritten(partner));
  }

  /**
   * Returns the trigger's reference in the attempt's view, where possible without relying on it.
   * The caller may conclude from it only what no later commit can make false.
   */
  public final @Nullable Object glanceAtTrigger(Handle handle) {
    Transaction transaction = Transaction.of(handle);
    return transaction.mayAssume() && !transaction.hasWritten(trigger)
        ? transaction.view.observe(trigger, WHOLE).ref
        : Reads.ref(transaction, trigger, WHOLE);
  }

  /** Whether a retry at this point would move on to another alternative instead of waiting. */
  public static boolean hasAlternative(Handle handle) {
    return Transaction.of(handle).call().alternatives > 0;
  }

  /** Whether it is available now, outside any transaction. */
  final boolean isAvailableNow() {
    long bits = Slots.peekBits(trigger, WHOLE);
    Object ref = Slots.peekRef(trigger, WHOLE);
    return isAvailable(bits, ref, partner == null ? null : Slots.peekRef(partner, WHOLE));
  }

  /**
   * Like {@link #isAvailableNow} for a committer, for whom a needless call is safer than a wait.
   */
  final boolean mayBeAvailable() {
    return Word.isLocked(Cells.word(trigger))
        || (partner != null && Word.isLocked(Cells.word(partner)))
        || isAvailableNow();
  }

  @Override
  public final String reason() {
    return "became available";
  }

  @Override
  protected final Cell[] cells() {
    return new Cell[] {trigger};
  }

  @Override
  protected final @Nullable Cell partner() {
    return partner;
  }

  @Override
  public final boolean holdsFor(Cell cell, Value value, @Nullable Object partnerRef) {
    return !isAvailable(value.bits, value.ref, partnerRef);
  }
}
