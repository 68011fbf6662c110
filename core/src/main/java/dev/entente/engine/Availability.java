package dev.entente.engine;

import static dev.entente.engine.Slots.WHOLE;

import org.jspecify.annotations.Nullable;

/**
 * Something that waiters take turns at, such as "the queue has an item". As a condition, it holds
 * while the gate is closed.
 *
 * <p>A commit that opens a gate wakes only its longest waiter. When that one has had its turn,
 * whatever it made of it, the next is woken if the gate is still open. Equal gates on one trigger
 * share a {@link WaitQueue}.
 *
 * <p>A gate is a function of one or two single-slot cells, of which only the first, the trigger,
 * can open it. Any thread evaluates it, so it must be quick, pure and unable to throw. Outside a
 * transaction, the partner's value may be later than the trigger's.
 */
public abstract class Availability extends Condition {
  private final Cell trigger;
  private final @Nullable Cell partner;

  protected Availability(Cell trigger, @Nullable Cell partner) {
    this.trigger = trigger;
    this.partner = partner;
  }

  /** Whether the gate is open, given the trigger's content and the partner's reference. */
  protected abstract boolean isAvailable(
      long bits, @Nullable Object ref, @Nullable Object partnerRef);

  /**
   * Returns true if the gate is closed, and the attempt from here on relies on that alone: a retry
   * then waits its turn. False means only that the caller must find out by ordinary reads, as when
   * the attempt has written one of the cells itself. Ask before any such read, because a waiter
   * that has read a cell is woken by every commit to it.
   */
  public final boolean isKnownUnavailable(Handle handle) {
    if (isAvailableNow()) {
      return false;
    }
    Transaction transaction = Transaction.of(handle);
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

  /** Whether the gate is open now, outside any transaction. */
  final boolean isAvailableNow() {
    long bits = Slots.peekBits(trigger, WHOLE);
    Object ref = Slots.peekRef(trigger, WHOLE);
    return isAvailable(bits, ref, partner == null ? null : Slots.peekRef(partner, WHOLE));
  }

  @Override
  final Cell[] cells() {
    return new Cell[] {trigger};
  }

  @Override
  final @Nullable Cell partner() {
    return partner;
  }

  @Override
  final boolean holdsFor(Cell cell, Value value, @Nullable Object partnerRef) {
    return !isAvailable(value.bits, value.ref, partnerRef);
  }
}
