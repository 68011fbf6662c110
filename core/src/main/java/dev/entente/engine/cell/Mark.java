package dev.entente.engine.cell;

/**
 * Somebody's interest in a cell, such as a claim on it or a queue of waiters. A commit to a cell
 * without marks takes the shortest path. See {@link Marks}.
 */
public abstract class Mark {
  protected Mark() {}

  /** Called once a commit to the cell is visible. It may be called twice, and must not wait. */
  protected void afterChange() {}

  /** Whether {@link Upkeep} must leave the cell alone. */
  protected boolean forbidsUpkeep() {
    return false;
  }
}
