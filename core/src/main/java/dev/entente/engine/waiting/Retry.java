package dev.entente.engine.waiting;

import org.jspecify.annotations.Nullable;

/** What a thread in {@code retry} is parked on, for thread dumps and debuggers. */
public final class Retry {
  private final @Nullable String name;

  /** Makes the blocker for transactions of a name, or of none. */
  public Retry(@Nullable String name) {
    this.name = name;
  }

  @Override
  public String toString() {
    return "retry in " + (name == null ? "an unnamed transaction" : "transaction \"" + name + "\"");
  }
}
