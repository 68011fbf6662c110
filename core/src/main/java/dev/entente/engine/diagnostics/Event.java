package dev.entente.engine.diagnostics;

/** What the statistics count. */
public enum Event {
  COMMIT,
  CONFLICT,
  WAIT,
  FAILURE,
  ESCALATION,
  HAND_OVER
}
