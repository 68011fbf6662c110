package dev.entente.engine;

/** What the statistics count. */
public enum Event {
  COMMIT,
  CONFLICT,
  WAIT,
  FAILURE,
  ESCALATION,
  HAND_OVER
}
