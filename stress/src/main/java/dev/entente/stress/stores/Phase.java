package dev.entente.stress.stores;

/** What a child JVM is doing with its store. */
enum Phase {
  /** Making the store and its collections. */
  CREATING,
  /** Opening a store that another JVM left. */
  RECOVERING,
  /** Opening a store that it has closed itself. */
  OPENING,
  RUNNING,
  CLOSING
}
