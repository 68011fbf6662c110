package dev.entente.engine.waiting;

/** How long a call may wait, and the public exceptions that end its waits. */
public interface WaitLimit {
  /** Returns the limit, or {@link WaitBudget#FOREVER}. */
  long timeoutNanos();

  RuntimeException timedOut();

  RuntimeException interrupted();

  /** Returns what to park on in a retry. */
  Retry blocker();
}
