package dev.entente.engine.kernel;

import org.jspecify.annotations.Nullable;

/**
 * A value that a body writes before it is known. {@link LateReads} works it out.
 *
 * <p>A public type extends this class, so it has no public member.
 */
public abstract class LateValue {
  protected LateValue() {}

  /** Returns the value, once it has been evaluated, or throws what evaluating it threw. */
  protected abstract @Nullable Object valueOrThrow();
}
