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
  KEYS,
  /** Most calls are asynchronous, and many are cancelled or rejected. */
  ASYNC,
  /** Listeners come and go, and each keeps a {@link Replica}. */
  LISTENERS,
  /** Invariants come and go. */
  INVARIANTS
}
