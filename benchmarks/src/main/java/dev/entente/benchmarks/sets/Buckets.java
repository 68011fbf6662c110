package dev.entente.benchmarks.sets;

import dev.entente.Txn;

/** The buckets of a {@link CuckooTable} in one layout. They start empty. */
interface Buckets {
  /** The most keys in a bucket. */
  int CAPACITY = 4;

  int count();

  boolean contains(Txn tx, int bucket, int key);

  /** Returns a bucket's keys, in an array that must not be changed. */
  int[] keys(Txn tx, int bucket);

  /** Sets a bucket's keys, from an array that must not be changed afterwards. */
  void setKeys(Txn tx, int bucket, int[] keys);
}
