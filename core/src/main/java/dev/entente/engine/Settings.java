package dev.entente.engine;

import org.jspecify.annotations.Nullable;

/** What a caller chose for a transaction, and the public exceptions that end its waits. */
public abstract class Settings {
  protected final @Nullable String name;
  protected final @Nullable NamedStats profile;

  protected Settings(@Nullable String name, @Nullable NamedStats profile) {
    this.name = name;
    this.profile = profile;
  }

  final void count(Event event) {
    Counters.TOTAL.add(event);
    if (profile != null) {
      profile.counters.add(event);
    }
  }

  /** Returns what to park on in a retry. */
  final Retry blocker() {
    return profile == null ? Retry.UNNAMED : profile.blocker;
  }

  /** How long a call may wait, or {@link WaitBudget#FOREVER}. */
  protected abstract long timeoutNanos();

  protected abstract RuntimeException timedOut();

  protected abstract RuntimeException interrupted();
}
