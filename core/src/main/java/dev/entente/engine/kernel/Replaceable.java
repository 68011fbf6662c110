package dev.entente.engine.kernel;

/** A cell to which a commit need not write, if another would do as well. */
public interface Replaceable {
  /** Moves the attempt's write to a cell that is not in the way, and returns whether it could. */
  boolean moveWrite(Transaction transaction);
}
