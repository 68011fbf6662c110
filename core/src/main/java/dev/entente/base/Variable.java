package dev.entente.base;

import dev.entente.engine.cell.Cell;

/**
 * What {@code TVar}, {@code TLong} and the structs have in common, which is nothing that a program
 * can call. The compiler needs a visible type to infer for {@code List.of(aTVar, aTLong)}. Do not
 * extend it.
 */
public abstract class Variable extends Cell {
  /** For the library. */
  protected Variable() {}

  /** For the library. */
  protected Variable(int hash) {
    super(hash);
  }
}
