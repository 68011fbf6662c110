package dev.entente.engine.kernel;

import dev.entente.engine.cell.Cell;
import java.util.List;

/** Reads that an attempt has left to its commit, and the {@link LateValue}s made from them. */
public interface LateReads {
  /** Evaluates a value in the body, so that what it comes from becomes ordinary reads. */
  void force(LateValue value);

  LateValue plus(LateValue value, long delta);

  /** Returns the cells that are still to be read. */
  List<Cell> unreadCells();

  /** Reads them, for a commit that owns its written cells. False if one is beyond the horizon. */
  boolean read();

  /** Evaluates every value. It runs user code, and may throw. */
  void evaluate();

  /** Whether the cells are as {@link #read} found them, for a committer that holds a lock. */
  boolean standUnder(long lock);

  /** Called when nothing can abort the commit any more, if user code runs before it completes. */
  void becomeFinal();
}
