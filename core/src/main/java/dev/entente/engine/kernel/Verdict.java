package dev.entente.engine.kernel;

/** How a step that can be overtaken by other commits turned out. */
public enum Verdict {
  DONE,
  /** The step was overtaken, but the body's work is still good: repeat the step. */
  AGAIN,
  /** Something that the body relied on has changed: rerun the body. */
  CONFLICT
}
