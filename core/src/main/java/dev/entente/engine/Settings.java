package dev.entente.engine;

/** What a caller chose for a transaction, and the public exceptions that end its waits. */
public abstract class Settings {
  protected Settings() {}

  final void count(Event event) {
    Counters.TOTAL.add(event);
  }

  /** How long a call may wait, or {@link Patience#FOREVER}. */
  protected abstract long timeoutNanos();

  protected abstract RuntimeException timedOut();

  protected abstract RuntimeException interrupted();
}
