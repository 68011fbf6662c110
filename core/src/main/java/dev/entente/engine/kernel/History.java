package dev.entente.engine.kernel;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Locking;
import dev.entente.engine.support.Identities;

/**
 * Keeps the values that commits replace, for a reader of an earlier state.
 *
 * <p>A {@link Commit} looks for running histories after it has locked its cells and before it
 * validates. If it does not see this one, it comes before it: its cells were locked when the
 * history opened, and a read waits for them. If it does, it comes after, and first has its old
 * values kept.
 */
public abstract class History {
  private static volatile History[] running = {};

  protected History() {}

  /** Returns the open histories, in an array that the caller must not change. */
  public static History[] running() {
    return running;
  }

  protected final void open() {
    Locking.current()
        .exclusively(
            () -> {
              synchronized (History.class) {
                running = Identities.with(running, this);
              }
              return true;
            });
  }

  protected final void close() {
    synchronized (History.class) {
      running = Identities.without(running, this);
    }
  }

  /** Hears that a slot is about to be replaced. The caller has locked the cell. */
  protected abstract void preserve(Cell cell, int slot);

  /** Whether it keeps an old value of a single-slot cell, which its reader must be able to find. */
  public abstract boolean keeps(Cell cell);

  /** Leaves one action about a cell for when the history closes. False if it has closed already. */
  public abstract boolean postpone(Cell cell, Runnable action);
}
