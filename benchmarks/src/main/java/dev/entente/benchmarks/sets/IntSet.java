package dev.entente.benchmarks.sets;

import java.util.List;

/** A set of integers whose operations are each atomic. */
interface IntSet {
  boolean contains(int key);

  /** Returns whether the key was absent. */
  boolean add(int key);

  /** Returns whether the key was present. */
  boolean remove(int key);

  /**
   * Returns the keys, in any order.
   *
   * @throws IllegalStateException if an invariant of the structure is broken
   */
  List<Integer> audit();
}
