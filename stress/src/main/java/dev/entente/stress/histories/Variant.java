package dev.entente.stress.histories;

/** What a run of histories adds to its random calls. */
public enum Variant {
  /** Nothing. */
  PLAIN,
  /** The calls run on the common pool, while other threads come and go. */
  POOL,
  /** Operations throw, and the bodies catch that and go on. */
  CATCHING,
  /** A key changes once no map has a right to it. */
  KEYS
}
