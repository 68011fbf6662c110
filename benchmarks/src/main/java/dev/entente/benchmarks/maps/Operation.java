package dev.entente.benchmarks.maps;

/** What to do with a key. A key is also its own value. */
enum Operation {
  GET,
  PUT,
  REMOVE
}
