package dev.entente.examples.router;

import java.util.function.Function;

/** The state that a router's threads share: the depth of every cell, at first zero. */
public interface Grid {
  /** Runs {@code body} as one indivisible step. It may be run more than once. */
  <R> R atomically(Function<Depths, R> body);

  /** The depth of a cell, once routing has ended. */
  long depth(int cell);
}
