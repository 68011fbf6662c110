package dev.entente.engine.kernel;

import dev.entente.engine.cell.Cell;

/**
 * Keeps anyone from acting on what a call has seen or done until that is safe, as when it is on a
 * disk. The call's result, its exception, its hooks, its finalizer and its listeners all wait.
 */
public interface Barrier {
  /** Notes what the attempt has seen so far. It must not wait. */
  void survey(Transaction transaction);

  /**
   * Called when an attempt has retried. It may add a read, so that the wait can end for its sake.
   */
  void beforeWait(Transaction transaction);

  /**
   * Called before an irrevocable body reads a cell, which nobody can change any more. It may wait.
   */
  void beforeIrrevocableRead(Cell cell);

  /**
   * Waits until all that was noted is safe, or throws if it never will be. Any thread may call it.
   */
  void await();
}
