package dev.entente.engine.waiting;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Cells;
import dev.entente.engine.cell.Slots;
import dev.entente.engine.cell.Value;
import dev.entente.engine.cell.Word;
import dev.entente.engine.kernel.Condition;
import org.jspecify.annotations.Nullable;

/** One waiter's interest in one cell: a node in a {@link WaitQueue}. */
final class Watch {
  final Cell cell;
  private final long word;
  private final @Nullable Condition condition;
  private final Waiter waiter;

  /** The same waiter's watch on another cell. */
  final @Nullable Watch sibling;

  @Nullable WaitQueue queue;

  Watch next = this;
  Watch previous = this;

  /** Whether the waiter has been woken through this watch since it last looked. */
  volatile boolean called;

  Watch(
      Cell cell, long word, @Nullable Condition condition, Waiter waiter, @Nullable Watch sibling) {
    this.cell = cell;
    this.word = word;
    this.condition = condition;
    this.waiter = waiter;
    this.sibling = sibling;
  }

  @Nullable Availability availability() {
    return condition instanceof Availability wanted ? wanted : null;
  }

  boolean isSeniorTo(Watch other) {
    return waiter.since - other.waiter.since < 0;
  }

  /** Whether a call gets a prompt answer, which it does not while rollback hooks still run. */
  boolean isAttended() {
    return waiter.attentive;
  }

  void call() {
    called = true;
    waiter.wake();
  }

  /** Whether a rerun could go differently. If so, a call remains for the waiter to pass on. */
  boolean hasFired() {
    boolean wasCalled = called;
    if (wasCalled) {
      // Before looking, so that the call of a commit that comes too late to be seen is kept.
      called = false;
    }
    boolean fired = isBroken();
    if (fired && wasCalled) {
      called = true;
    }
    return fired;
  }

  private boolean isBroken() {
    if ((Cells.unlockedWord(cell) & ~Word.OWNED) == word) {
      return false;
    }
    if (condition == null) {
      return true;
    }
    if (condition instanceof Availability wanted) {
      return wanted.isAvailableNow();
    }
    Value value = new Value();
    Cells.loadCommitted(cell, Slots.WHOLE, value);
    return !condition.holdsFor(cell, value, null);
  }
}
