package dev.entente.engine.run;

import dev.entente.engine.diagnostics.Counters;
import dev.entente.engine.diagnostics.Event;
import dev.entente.engine.diagnostics.NamedStats;
import dev.entente.engine.waiting.Retry;
import dev.entente.engine.waiting.WaitLimit;
import org.jspecify.annotations.Nullable;

/** What a caller chose for a transaction. */
public abstract class Settings implements WaitLimit {
  protected final @Nullable String name;
  protected final @Nullable NamedStats profile;
  private final Retry blocker;

  protected Settings(@Nullable String name, @Nullable NamedStats profile) {
    this.name = name;
    this.profile = profile;
    this.blocker = new Retry(name);
  }

  final void count(Event event) {
    Counters.TOTAL.add(event);
    if (profile != null) {
      profile.counters.add(event);
    }
  }

  @Override
  public final Retry blocker() {
    return blocker;
  }
}
