package dev.entente.model;

/** How a step or a transaction ends in the model. */
enum Ending {
  NORMAL,
  RETRY,
  EXCEPTION,
  /** An invariant has refused the commit. Only a whole transaction ends so. */
  REFUSED
}
