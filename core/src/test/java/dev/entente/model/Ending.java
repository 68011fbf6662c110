package dev.entente.model;

/** How a step ends in the model. */
enum Ending {
  NORMAL,
  RETRY,
  EXCEPTION
}
