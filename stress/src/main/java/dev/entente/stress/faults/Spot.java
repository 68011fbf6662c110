package dev.entente.stress.faults;

/** A place where the engine runs the application's code. */
enum Spot {
  BODY,
  END_OF_BODY,
  PREDICATE,
  DEFERRED_FUNCTION,
  /** A deferred function that runs early, in a body that catches its exception. */
  FORCED_FUNCTION,
  HASH_OR_EQUALS,
  COMPARATOR,
  REMAPPING,
  FINALIZER,
  AFTER_COMMIT,
  AFTER_ROLLBACK,
  /** A load or a store of a struct's field, perhaps in the middle of a commit. */
  STRUCT
}
