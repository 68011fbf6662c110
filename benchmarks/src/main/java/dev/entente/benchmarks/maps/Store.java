package dev.entente.benchmarks.maps;

/** One contender's map. */
interface Store {
  /** Runs a batch, atomically if this kind of map can, and returns how many keys it found. */
  int apply(Batch batch);
}
